-- The sections that stand around a drawing's entities, with all that AutoCAD demands of them.
local Groups = require "offcut.formats.machine.dxf.groups"
local details = require "offcut.formats.drawings.dxf.details"
local lists = require "offcut.base.lists"
local objects = require "offcut.formats.machine.dxf.objects"

local ENTRY_CLASSES = {
  VPORT = "AcDbViewportTableRecord",
  LTYPE = "AcDbLinetypeTableRecord",
  LAYER = "AcDbLayerTableRecord",
  STYLE = "AcDbTextStyleTableRecord",
  APPID = "AcDbRegAppTableRecord",
  DIMSTYLE = "AcDbDimStyleTableRecord",
  BLOCK_RECORD = "AcDbBlockTableRecord",
}

---@param groups offcut.DxfGroups
---@param name string
---@param entries any[][] the codes and values of each
---@param handles? string[] theirs, if those are given out already
local function add_table(groups, name, entries, handles)
  local owner = groups:handle()
  groups:add(0, "TABLE", 2, name, 5, owner, 330, "0", 100, "AcDbSymbolTable", 70, #entries)
  if name == "DIMSTYLE" then groups:add(100, "AcDbDimStyleTable") end
  for index, entry in ipairs(entries) do
    groups:add(
      0,
      name,
      name == "DIMSTYLE" and 105 or 5,
      handles and handles[index] or groups:handle()
    )
    groups:add(330, owner, 100, "AcDbSymbolTableRecord", 100, ENTRY_CLASSES[name])
    groups:add(table.unpack(entry))
  end
  groups:add(0, "ENDTAB")
end

---@param bed offcut.Bed
---@return any[] entry that shows the whole bed when the file is opened
local function viewport(bed)
  local aspect = 1.5
  local height = 1.1 * math.max(bed.height, bed.width / aspect, 1)
  return lists.joined(
    { 2, "*Active", 70, 0, 10, 0, 20, 0, 11, 1, 21, 1, 12, bed.width / 2, 22, bed.height / 2 },
    { 13, 0, 23, 0, 14, 10, 24, 10, 15, 10, 25, 10, 16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0 },
    { 40, height, 41, aspect, 42, 50, 43, 0, 44, 0, 50, 0, 51, 0, 71, 0, 72, 1000 }
  )
end

---@param line_type offcut.DxfLineType
---@return any[]
local function line_type_entry(line_type)
  local entry =
    { 2, line_type.name, 70, 0, 3, "", 72, 65, 73, #line_type.dashes, 40, line_type.length }
  for index, dash in ipairs(line_type.dashes) do
    lists.extend(entry, { 49, index % 2 == 1 and dash or -dash, 74, 0 })
  end
  return entry
end

---@param layer offcut.DxfLayer
---@param plot_style string
---@return any[]
local function layer_entry(layer, plot_style)
  local entry = { 2, layer.name, 70, 0, 62, layer.colour_index }
  if layer.true_colour then lists.extend(entry, { 420, layer.true_colour }) end
  lists.extend(entry, { 6, layer.line_type.name })
  if not layer.plots then lists.extend(entry, { 290, 0 }) end
  return lists.extend(entry, { 370, layer.weight, 390, plot_style })
end

---@param style offcut.DxfStyle
---@return any[]
local function style_entry(style)
  local entry = { 2, style.name, 70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5 }
  lists.extend(entry, { 3, style.font, 4, style.big_font })
  if style.family then lists.extend(entry, { 1001, "ACAD", 1000, style.family, 1071, 0 }) end
  return entry
end

---@param groups offcut.DxfGroups
---@param bed offcut.Bed
---@param symbols offcut.DxfSymbols
---@param handles offcut.DxfHandles
local function add_tables(groups, bed, symbols, handles)
  groups:add(0, "SECTION", 2, "TABLES")
  add_table(groups, "VPORT", { viewport(bed) })
  add_table(groups, "LTYPE", lists.map(symbols.line_types, line_type_entry))
  local layers = lists.sorted(symbols.layers, function(layer)
    return layer.name == "0" and 0 or 1
  end)
  add_table(
    groups,
    "LAYER",
    lists.map(layers, function(layer)
      return layer_entry(layer, handles.plot_style)
    end)
  )
  add_table(groups, "STYLE", lists.map(symbols.styles, style_entry))
  add_table(groups, "VIEW", {})
  add_table(groups, "UCS", {})
  add_table(groups, "APPID", { { 2, "ACAD", 70, 0 }, { 2, details.APPLICATION, 70, 0 } })
  add_table(groups, "DIMSTYLE", { { 2, "Standard", 70, 0 } })
  local records = lists.map(objects.SPACES, function(space, index)
    return { 2, space.block, 340, handles.layouts[index], 70, 0, 280, 1, 281, 0 }
  end)
  add_table(groups, "BLOCK_RECORD", records, handles.spaces)
  groups:add(0, "ENDSEC")
end

---@param groups offcut.DxfGroups
---@param handles offcut.DxfHandles
local function add_blocks(groups, handles)
  groups:add(0, "SECTION", 2, "BLOCKS")
  for index, space in ipairs(objects.SPACES) do
    local function begin(kind, class)
      groups:add(0, kind, 5, groups:handle(), 330, handles.spaces[index], 100, "AcDbEntity")
      if index > 1 then groups:add(67, 1) end
      groups:add(8, "0", 100, class)
    end
    begin("BLOCK", "AcDbBlockBegin")
    groups:add(2, space.block, 70, 0, 10, 0, 20, 0, 30, 0, 3, space.block, 1, "")
    begin("ENDBLK", "AcDbBlockEnd")
  end
  groups:add(0, "ENDSEC")
end

---It comes first, but must be made last, when every handle is given out.
---@param groups offcut.DxfGroups
---@param bed offcut.Bed
local function add_header(groups, bed)
  groups:add(
    0,
    "SECTION",
    2,
    "HEADER",
    9,
    "$ACADVER",
    1,
    "AC1021",
    9,
    "$DWGCODEPAGE",
    3,
    "ANSI_1252"
  )
  groups:add(9, "$INSBASE", 10, 0, 20, 0, 30, 0)
  groups:add(9, "$EXTMIN", 10, 0, 20, 0, 30, 0, 9, "$EXTMAX", 10, bed.width, 20, bed.height, 30, 0)
  groups:add(9, "$LIMMIN", 10, 0, 20, 0, 9, "$LIMMAX", 10, bed.width, 20, bed.height)
  groups:add(9, "$LTSCALE", 40, 1, 9, "$HANDSEED", 5, groups:handle(), 9, "$MEASUREMENT", 70, 1)
  groups:add(9, "$INSUNITS", 70, bed.unit == "mm" and 4 or 0, 9, "$PSTYLEMODE", 290, 1)
  groups:add(0, "ENDSEC", 0, "SECTION", 2, "CLASSES")
  for _, class in ipairs(objects.CLASSES) do
    groups:add(
      0,
      "CLASS",
      1,
      class[1],
      2,
      class[2],
      3,
      "ObjectDBX Classes",
      90,
      0,
      91,
      0,
      280,
      0,
      281,
      0
    )
  end
  groups:add(0, "ENDSEC")
end

---@param bed offcut.Bed
---@param symbols offcut.DxfSymbols
---@param entities offcut.DxfGroups
---@param model_space string the handle that they name as their owner
---@return string file
return function(bed, symbols, entities, model_space)
  local header, body = Groups.new(entities), Groups.new(entities)
  local handles = {
    spaces = { model_space, body:handle() },
    layouts = { body:handle(), body:handle() },
    plot_style = body:handle(),
  }
  symbols:complete()
  add_tables(body, bed, symbols, handles)
  add_blocks(body, handles)
  body:add(0, "SECTION", 2, "ENTITIES")
  lists.extend(body.lines, entities.lines)
  body:add(0, "ENDSEC")
  objects.add(body, handles)
  body:add(0, "EOF")
  add_header(header, bed)
  return table.concat(header.lines, "\n") .. "\n" .. table.concat(body.lines, "\n") .. "\n"
end
