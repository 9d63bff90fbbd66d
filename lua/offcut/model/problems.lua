-- What a problem must give, and the list of those that have registered.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"

---A state can be copied, restored and closed. One that trees drive counts its `moves()`.
---@alias offcut.State userdata|table

---@class offcut.Prepared
---@field start fun(self: offcut.Prepared): offcut.State

---What a layout's value means.
---@class offcut.ProblemObjective
---@field describe fun(value: number): string in words
---@field error fun(value: number, reference: number): number how much worse, as a share
---@field needs_every_piece? boolean

---How a job falls into parts that share no sheet, each of which needs a state of its own.
---@class offcut.Parts
---@field of fun(job: offcut.Job): offcut.Job[]
---@field solve fun(job: offcut.Job, solve: function): table their layouts as one

---@class offcut.Problem
---@field name string
---@field objective offcut.ProblemObjective
---@field settings offcut.Field[] further fields of its jobs
---@field check_job fun(job: offcut.Job, complain: offcut.Complain) normalises its stock and pieces
---@field generate fun(options: table): table a job's description
---@field bound fun(job: offcut.Job): number a value that no layout beats
---@field parts? offcut.Parts
---@field prepare fun(job: offcut.Job, memo_bytes: integer): offcut.Prepared
---@field start_from? fun(state, job: offcut.Job, layout: offcut.Layout, pinned: table)
---@field value fun(state: offcut.State): number
---@field layout fun(state: offcut.State): table
---@field earlier_layouts? fun(state: offcut.State): fun(): table? in case its last is invalid
---@field layout_seconds fun(job: offcut.Job): number about how long making a layout takes
---@field find_fault fun(layout: offcut.Layout, job?: offcut.Job): string?
---@field draw fun(layout: offcut.Layout, columns: integer, rows: integer, colour: boolean): string

local problems = { names = {} }

---@type table<string, offcut.Problem>
local by_name = {}

---@param problem offcut.Problem
function problems.register(problem)
  by_name[problem.name] = problem
  table.insert(problems.names, problem.name)
end

---What is wrong with a problem's name, if anything.
---@param name string
---@return string?
function problems.complaint(name)
  if by_name[name] then return nil end
  return core.unknown("problem", name, problems.names)
end

---@param name string
---@return offcut.Problem
function problems.get(name)
  local problem = by_name[name]
  if not problem then errors.misuse("%s", problems.complaint(name)) end
  return problem
end

return problems
