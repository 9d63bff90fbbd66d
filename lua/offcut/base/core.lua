-- The C core for stock Lua, and its types. The executable has it built in and skips this file.

---@class offcut.Random
---@field integer fun(self: offcut.Random, low: integer, high: integer): integer
---@field float fun(self: offcut.Random): number
---@field pick fun(self: offcut.Random, list: any[]): any

---@class offcut.Team
---@field fork fun(self: offcut.Team): "leader"|"worker"|"failed"
---@field retire fun(self: offcut.Team) ends a worker's process
---@field take_ticket fun(self: offcut.Team): integer the next of 1, 2, ... across the whole team
---@field skip_tickets fun(self: offcut.Team, last_taken: integer)
---@field send fun(self: offcut.Team, member: integer, value: any): boolean
---@field receive fun(self: offcut.Team, member: integer): any false if the member is gone
---@field wait fun(self: offcut.Team, seconds: number): integer? a member to receive from
---@field drop fun(self: offcut.Team, member: integer)
---@field close fun(self: offcut.Team)

---@class offcut.Shape
---@field overlaps fun(self, other: offcut.Shape): boolean
---@field contains fun(self, other: offcut.Shape): boolean
---@field slide fun(self, moving: offcut.Shape, heading: "down"|"left"): number?
---@field shared_boundary fun(self, other: offcut.Shape): number

---@class offcut.Batch
---@field get fun(self, row: integer, column: integer): number
---@field best fun(self, program: userdata, count: integer): integer ... rows
---@field fill fun(self, column: integer, run: function, columns: table): integer, integer, any

---@class offcut.Program
---@field score fun(self, candidate: table): number
---@field scores fun(self, candidates: table[]): number[]
---@field best fun(self, candidates: table[]): integer?

---@class offcut.SketchKernel
---@field open fun(self, columns: integer, rows: integer)
---@field block fun(self, reach: number, rings: number[][])
---@field fill fun(self, options: table): number[]
---@field add_copies fun(self, kind: integer, copies: integer)

---@alias offcut.Outcome "done"|"error"|"interrupt"|"time"|"steps"

---@class offcut.core
---@field guard fun(fn, seconds?: number, steps?: integer, keeps_hold?): offcut.Outcome, any
---@field hold_interrupts fun(is_held: boolean): boolean whether they were
---@field take_interrupt fun(): boolean whether one was being held
---@field watch_endings fun() from then on, SIGTERM and SIGHUP interrupt too
---@field is_ending fun(): boolean whether one of those has come
---@field hasten fun(seconds: number)
---@field schema fun(definition: offcut.Schema): offcut.CompiledSchema
---@field skyline_search fun(kinds: string, sheets: table[], loose: string, options: table): ...
---@field sketch fun(plan: table): offcut.SketchKernel
---@field skyline fun(plan: table): offcut.SkylineKernel
---@field unknown fun(what: string, word: string, names: string[]): string
---@field random fun(seed: integer): offcut.Random
---@field clock fun(): number
---@field cores fun(root?: string): integer within the CPU quota, as the files below `root` give it
---@field avx2 fun(allowed?: boolean): boolean whether the AVX2 path is in use
---@field terminal fun(file: file*): integer?, integer? columns and rows, if it is a terminal
---@field process_id fun(): integer
---@field real_path fun(path: string): string?
---@field team fun(): offcut.Team
---@field as_received fun(value: any): any
---@field pack fun(value: any): string
---@field unpack fun(bytes: string): any
---@field digest fun(value: any): integer
---@field to_utf8 fun(bytes: string, encoding: string): string?, integer? and its bad bytes
---@field replace_file fun(folder: string, path: string, text?: string): true?, string?
---@field sync fun(file: file*): true?, string?
---@field truncate fun(path: string, bytes: integer): true?, string?
---@field classes table<string, table> metatables that survive the trip between workers, by __name
---@field plate_job fun(job: offcut.Steps, memo_bytes: integer): offcut.Prepared
---@field plate_contents fun(plate: offcut.Plate): offcut.Region[], offcut.Steps
---@field plate_metatable table
---@field plate_source fun(plate: offcut.Plate): offcut.Steps, integer and its bound
---@field bounds fun(plate: offcut.Plate, prices: number[], cells: integer): offcut.Bounds
---@field bounds_metatable table
---@field arrange_sheets fun(job: offcut.Steps, sheets: table): offcut.Patterned[]
---@field measure_sheets fun(job: offcut.Steps, sheets: table): offcut.Patterned[]
---@field fill_sheets fun(job: offcut.Steps, sheets: table): offcut.Patterned[]
---@field repack fun(job: offcut.Steps, sheets: table, options: table): table, table
---@field relaxation fun(job: offcut.Steps): offcut.Relaxation?, string?
---@field relaxation_metatable table
---@field cut_trees fun(job: offcut.Steps, sheets: table): offcut.Region[][]
---@field raster fun(plan: table, map: string, index: string): offcut.Raster
---@field raster_runs fun(raster: offcut.Raster, piece: integer, spot: offcut.Spot): table[]
---@field raster_metatable table
---@field map_bytes fun(columns: number, map: string, index: string, rows: number): number
---@field nest fun(plan: table, megabytes: integer, seed: integer): offcut.Nest
---@field nest_metatable table
---@field program fun(words: (string|number)[], inputs?: string[]): offcut.Program
---@field batch fun(): offcut.Batch
---@field batch_columns integer
---@field finish_plate fun(plate, batch, wanted: integer, program, remembers: boolean)
---@field place_pair fun(plate: offcut.Plate, piece: integer, partner: integer, vertical: boolean)
---@field plate_candidates fun(plate, batch: offcut.Batch, wanted: integer, pairs?: true): integer
---@field nest_candidates fun(nest, batch, wanted, sheet: integer, is_strip, incremental): integer
---@field grid_size integer
---@field shape fun(rings: {boundary: number[][], parts: number[][]}): offcut.Shape
---@field flatten fun(path: offcut.Path, tolerance: number, side: integer): offcut.Point[]
---@field measure_path fun(path: offcut.Path, x: number, y: number): number, number, boolean
---@field move_path fun(path: offcut.Path, ...: number)
---@field geos_trace fun(legs: table[], side: integer, is_closed): offcut.Geometry?, integer?
---@field geos_polygon fun(rings: offcut.Point[][]): offcut.Geometry
---@field geos_line fun(corners: offcut.Point[]): offcut.Geometry
---@field geos_collection fun(members: offcut.Geometry[]): offcut.Geometry
---@field box_index fun(boxes: offcut.Box[]): offcut.BoxIndex
---@field copy_ring fun(corners: table, largest: number): offcut.Point[]?, integer?
---@field read_path_data fun(data, map, most: integer): offcut.Path[], table, integer, integer?
---@field sheets_job fun(grid: table): offcut.Prepared
---@field djd_round fun(sheets, sheet: integer, placement, group: integer, fill: number): integer
---@field take_back fun(sheets: offcut.Sheets, pieces: integer)
---@field sheets_adopt fun(sheets: offcut.Sheets, prepared: offcut.Prepared)
---@field sheets_contents fun(sheets: offcut.Sheets): table[][], table and its source
---@field sheets_source fun(sheets: offcut.Sheets): {job: offcut.Job, stock: integer?}
---@field sheets_metatable table
---@field sheets_limits {kinds: integer, pieces: integer, angles: integer}
---@field plate_limits {side: integer, kinds: integer, quantity: integer, profit: integer}

---@type offcut.core
return require "offcut.base.c_modules"(
  "offcut_core",
  "Offcut's C core is missing; `make` builds it:"
)
