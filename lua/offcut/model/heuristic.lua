-- A heuristic: a named function that drives a problem's state, however it was written.
local choices = require "offcut.model.choices"
local contexts = require "offcut.model.context"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"

---One that was made from a tree, a rule set or a formula also has that, in the field of its kind.
---@class offcut.Heuristic
---@field problem string
---@field name string
---@field run fun(state: offcut.State, context: offcut.Context)
---@field choices? offcut.Choices
---@field set? offcut.Values the values with which it runs
---@field body? function its function as it was given; `run` gives that the values
---@field origin? offcut.Origin
---@field is_named_for_set? boolean its name says what is set, as cons+bk4 does
---@field anytime? boolean a time limit stops it only once it has asked for its effort
---@field source? string|integer for checkpoints: "built in", or its file's digest
---@field notes? string where it came from; saved as a comment
local Heuristic = { __name = "offcut.heuristic" }
Heuristic.__index = Heuristic

-- The latest versions of heuristics in Lua, and in pseudocode.
Heuristic.VERSION, Heuristic.PSEUDOCODE_VERSION = 2, 2

---The built-in heuristic or the file that declares a heuristic.
---@class offcut.Origin
---@field name? string
---@field path? string
---@field set? offcut.Values the values that it has there

---A way to write a heuristic other than as a function.
---@class offcut.HeuristicKind
---@field field string under which a heuristic holds its value
---@field noun string such as "a rule set"
---@field bare? fun(value: any, name: string, problem?: string): offcut.Heuristic?
---@field check? fun(heuristic: table, complain: function) with it, a description may have the field
---@field compile? fun(heuristic: offcut.Heuristic): function
---@field summary fun(heuristic: offcut.Heuristic): string?
---@field identity? fun(heuristic: offcut.Heuristic): table what checkpoints know it by, beside that
---@field write fun(heuristic: offcut.Heuristic, folder: string): string a Lua file

---@type offcut.HeuristicKind[]
local kinds = {}

local DEFINITIONS = { "run" } -- the fields of which a description has one
local FIELDS = {
  { name = "problem", type = "string" },
  { name = "name", type = "string", default = "unnamed" },
  { name = "run", type = "function" },
  { name = "anytime", type = "boolean" },
  { name = "choices", type = "table" },
  { name = "set", type = "table" },
  { name = "notes", type = "string" },
  { name = "version", type = "integer", min = 1 },
}

---@param kind offcut.HeuristicKind
function Heuristic.register_kind(kind)
  table.insert(kinds, kind)
  if not kind.check then return end
  table.insert(DEFINITIONS, kind.field)
  table.insert(FIELDS, { name = kind.field, type = "table" })
end

---@param heuristic table
---@return offcut.HeuristicKind?
local function kind_of(heuristic)
  for _, kind in ipairs(kinds) do
    if heuristic[kind.field] then return kind end
  end
  return nil
end

---Refuses a later format before its unknown fields would be.
---@param description any
---@param complain fun(message: string)
function Heuristic.check_version(description, complain)
  if type(description) ~= "table" then return end
  local version = description.version
  if math.type(version) and version > Heuristic.VERSION then
    complain(("version %s needs a newer Offcut"):format(version))
  end
end

---@param message string
local function complain(message)
  errors.misuse("bad argument #1 to 'heuristic' (%s)", message)
end

---Gives a heuristic its `run`, from its kind or from its `body`.
---@param heuristic table with all its other fields, checked
---@return offcut.Heuristic
function Heuristic.build(heuristic)
  local kind = kind_of(heuristic)
  if kind and kind.compile then
    heuristic.run = kind.compile(heuristic)
  elseif heuristic.choices then
    heuristic.run = contexts.with_choices(heuristic.body, heuristic.set)
  else
    heuristic.run = heuristic.body
  end
  return setmetatable(heuristic, Heuristic)
end

---@param description table
---@return offcut.Heuristic
function Heuristic.new(description)
  Heuristic.check_version(description, complain)
  local heuristic = fields.read(FIELDS, description, complain)
  local given = lists.filter(DEFINITIONS, function(name)
    return heuristic[name]
  end)
  if #given ~= 1 then complain(("give either '%s'"):format(table.concat(DEFINITIONS, "' or '"))) end
  if heuristic.choices and not heuristic.run then
    complain "'choices' need a 'run' that uses them"
  end
  if not heuristic.run then kind_of(heuristic).check(heuristic, complain) end
  if not heuristic.problem then complain "'problem' is missing" end
  local complaint = problems.complaint(heuristic.problem)
    or choices.complaint(heuristic.choices or {})
  if complaint then complain(complaint) end
  local values = choices.values(heuristic.choices or {}, heuristic.set or {})
  if heuristic.choices then
    heuristic.choices, heuristic.set = lists.merged(heuristic.choices), values
  else
    heuristic.set = nil
  end
  heuristic.body, heuristic.version = heuristic.run, nil
  return Heuristic.build(heuristic)
end

---A copy with other values for some of its choices, and perhaps other fields.
---@param heuristic offcut.Heuristic
---@param set? table<string, any>
---@param other_fields? table
---@return offcut.Heuristic
function Heuristic.derive(heuristic, set, other_fields)
  local copy = lists.merged(heuristic, other_fields or {})
  if next(set or {}) then
    copy.set = choices.values(heuristic.choices or {}, set, heuristic.set)
    copy.is_named_for_set = nil
  end
  if copy.set == heuristic.set then return setmetatable(copy, Heuristic) end
  return Heuristic.build(copy)
end

---@param value any
---@param name? string for a bare value, which has none; by default, that of its kind
---@param problem? string for a bare value that does not tell
---@return offcut.Heuristic? heuristic nil unless the value is one, or stands for one by itself
function Heuristic.from(value, name, problem)
  if getmetatable(value) == Heuristic then return value end
  for _, kind in ipairs(kinds) do
    local heuristic = kind.bare and kind.bare(value, name or kind.field, problem)
    if heuristic then return heuristic end
  end
  return nil
end

---@param path string
function Heuristic:save(path)
  fields.argument(getmetatable(self) == Heuristic, "save", 1, "heuristic before ':'", self)
  fields.argument(type(path) == "string", "save", 1, "path", path)
  local kind = kind_of(self)
  if not kind then
    local nouns = lists.map(kinds, function(known)
      return known.noun
    end)
    errors.misuse("only %s can be saved", table.concat(nouns, " or "))
  end
  if self.choices and self.origin then files.check_writable(path, { self.origin.path }) end
  files.write(path, kind.write(self, files.folder(path)))
end

---What a checkpoint knows it by.
---@return table identity
---@return function? code
function Heuristic:__identity()
  local kind = kind_of(self)
  local identity = {}
  if kind and kind.identity then identity = kind.identity(self) end
  identity[1], identity[2] = tostring(self), self.source
  if self.source then return identity end
  return identity, self.body
end

---What to send to another process, and the function that makes it whole there.
---@return table
---@return function
function Heuristic:__transfer()
  return lists.merged(self, { run = false }), Heuristic.build
end

---@return string
function Heuristic:__tostring()
  local title = ("%s heuristic %s"):format(self.problem, errors.quote(self.name))
  local kind = kind_of(self)
  local summary = kind and kind.summary(self)
  if not summary then return title end
  return title .. ": " .. summary
end

return Heuristic
