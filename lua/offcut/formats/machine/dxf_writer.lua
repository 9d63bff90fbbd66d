-- Writes DXF's groups and handles, and the sections that stand around a drawing's entities.
local drawing = require "offcut.formats.drawings.drawing"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

---@class offcut.DxfWriter
---@field lines string[]
---@field handles integer given out so far
---@field model? string the handle of the model space, once the preamble is written
local Writer = {}
Writer.__index = Writer

---@return offcut.DxfWriter
function Writer.new()
  return setmetatable({ lines = {}, handles = 0 }, Writer)
end

---Adds group codes and their values, in turns.
function Writer:add(...)
  local groups, lines = { ... }, self.lines
  for index = 1, #groups, 2 do
    local value = groups[index + 1]
    if type(value) == "number" then value = text.exact(value) end
    lines[#lines + 1] = ("%3d\n%s"):format(groups[index], value)
  end
end

---Starts an object that has a handle, and returns that.
---@param kind string
---@param owner string
---@return string
function Writer:begin(kind, owner, ...)
  self.handles = self.handles + 1
  local handle = ("%X"):format(self.handles)
  self:add(0, kind, 5, handle, 330, owner, ...)
  return handle
end

---@param name string
---@param class string of its entries
---@param entries any[][] the codes and values of each
---@return string[] handles
function Writer:table(name, class, entries)
  self.handles = self.handles + 1
  local owner = ("%X"):format(self.handles)
  self:add(0, "TABLE", 2, name, 5, owner, 330, "0", 100, "AcDbSymbolTable", 70, #entries)
  if name == "DIMSTYLE" then self:add(100, "AcDbDimStyleTable") end
  local handles = lists.map(entries, function(entry)
    return self:begin(name, owner, 100, "AcDbSymbolTableRecord", 100, class, table.unpack(entry))
  end)
  self:add(0, "ENDTAB")
  return handles
end

---The tables and blocks that every reader of this form expects.
---@param layers string[]
function Writer:preamble(layers)
  self:add(0, "SECTION", 2, "TABLES")
  self:table("VPORT", "", {})
  self:table(
    "LTYPE",
    "AcDbLinetypeTableRecord",
    lists.map({ "ByBlock", "ByLayer", "Continuous" }, function(name)
      return { 2, name, 70, 0, 3, "", 72, 65, 73, 0, 40, 0 }
    end)
  )
  self:table(
    "LAYER",
    "AcDbLayerTableRecord",
    lists.map(layers, function(name)
      local is_frame = name == drawing.SHEET_LAYER
      return { 2, name, 70, 0, 62, is_frame and 9 or 7, 6, "Continuous", 290, is_frame and 0 or 1 }
    end)
  )
  self:table(
    "STYLE",
    "AcDbTextStyleTableRecord",
    { { 2, "Standard", 70, 0, 40, 0, 41, 1, 3, "txt" } }
  )
  self:table("VIEW", "", {})
  self:table("UCS", "", {})
  self:table("APPID", "AcDbRegAppTableRecord", { { 2, "ACAD", 70, 0 } })
  self:table("DIMSTYLE", "", {})
  local spaces = { "*Model_Space", "*Paper_Space" }
  local owners =
    self:table("BLOCK_RECORD", "AcDbBlockTableRecord", { { 2, spaces[1] }, { 2, spaces[2] } })
  self:add(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS")
  for index, name in ipairs(spaces) do
    self:begin("BLOCK", owners[index], 100, "AcDbEntity", 8, "0", 100, "AcDbBlockBegin")
    self:add(2, name, 70, 0, 10, 0, 20, 0, 3, name, 1, "")
    self:begin("ENDBLK", owners[index], 100, "AcDbEntity", 8, "0", 100, "AcDbBlockEnd")
  end
  self:add(0, "ENDSEC")
  self.model = owners[1]
end

---Adds the objects, and the header, which must know every handle.
---@param unit? string
---@return string file
function Writer:finish(unit)
  self:add(0, "SECTION", 2, "OBJECTS")
  local root = self:begin("DICTIONARY", "0", 100, "AcDbDictionary")
  self:add(3, "ACAD_GROUP", 350, ("%X"):format(self.handles + 1))
  self:begin("DICTIONARY", root, 100, "AcDbDictionary")
  self:add(0, "ENDSEC", 0, "EOF")

  local header = Writer.new()
  header:add(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1021")
  header:add(9, "$INSUNITS", 70, unit == "mm" and 4 or 0)
  header:add(9, "$HANDSEED", 5, ("%X"):format(self.handles + 1), 0, "ENDSEC")
  return table.concat(lists.extend(header.lines, self.lines), "\n") .. "\n"
end

return Writer
