-- The named benchmark sets: where each instance lies in a public collection, and its best known
-- value. The files themselves are not part of Offcut; docs/benchmarks.md says where to get them.
local lists = require "offcut.base.lists"
local panels = require "offcut.formats.benchmarks.sets.panels"
local plates = require "offcut.formats.benchmarks.sets.plates"
local sheets = require "offcut.formats.benchmarks.sets.sheets"
local strips = require "offcut.formats.benchmarks.sets.strips"

---@class offcut.Set
---@field [integer] {[1]: string, [2]?: number, open?: boolean} `open` if it is not proven optimal
---@field options? table with which its files are loaded

---@type table<string, offcut.Set>
return lists.merged(lists.merged(plates, panels), lists.merged(sheets, strips))
