-- The objects that AutoCAD demands of a DXF file: its dictionaries, layouts and plot style.
local objects = {}

objects.SPACES =
  { { block = "*Model_Space", layout = "Model" }, { block = "*Paper_Space", layout = "Layout1" } }
objects.CLASSES = {
  { "ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault" },
  { "ACDBPLACEHOLDER", "AcDbPlaceHolder" },
  { "LAYOUT", "AcDbLayout" },
}

---The handles of the objects that others point to.
---@class offcut.DxfHandles
---@field spaces string[] the block records of the model space and the paper space
---@field layouts string[]
---@field plot_style string

---@param groups offcut.DxfGroups
---@param index integer of its space
---@param handles offcut.DxfHandles
local function add_layout(groups, index, handles)
  local is_model, paper_width, paper_height = 1024, 420, 297
  groups:add(100, "AcDbPlotSettings", 1, "", 2, "none_device", 4, "", 6, "")
  groups:add(40, 0, 41, 0, 42, 0, 43, 0, 44, paper_width, 45, paper_height, 46, 0, 47, 0)
  groups:add(48, 0, 49, 0, 140, 0, 141, 0, 142, 1, 143, 1, 70, index == 1 and is_model or 0)
  groups:add(72, 1, 73, 0, 74, index == 1 and 1 or 5, 7, "", 75, 0, 147, 1, 148, 0, 149, 0)
  groups:add(100, "AcDbLayout", 1, objects.SPACES[index].layout, 70, 1, 71, index - 1)
  groups:add(10, 0, 20, 0, 11, paper_width, 21, paper_height)
  for _, code in ipairs { 12, 14, 15 } do
    groups:point(code, { 0, 0 })
  end
  groups:add(146, 0, 13, 0, 23, 0, 33, 0, 16, 1, 26, 0, 36, 0, 17, 0, 27, 1, 37, 0, 76, 0)
  groups:add(330, handles.spaces[index])
end

---@param groups offcut.DxfGroups
---@param handles offcut.DxfHandles
function objects.add(groups, handles)
  local root, entity_groups = groups:handle(), groups:handle()
  local layouts, plot_styles = groups:handle(), groups:handle()
  local function begin(kind, handle, owner)
    groups:add(0, kind, 5, handle, 102, "{ACAD_REACTORS", 330, owner, 102, "}", 330, owner)
  end
  groups:add(0, "SECTION", 2, "OBJECTS", 0, "DICTIONARY", 5, root, 330, "0")
  groups:add(100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, entity_groups)
  groups:add(3, "ACAD_LAYOUT", 350, layouts, 3, "ACAD_PLOTSTYLENAME", 350, plot_styles)
  begin("DICTIONARY", entity_groups, root)
  groups:add(100, "AcDbDictionary", 281, 1)
  begin("DICTIONARY", layouts, root)
  groups:add(100, "AcDbDictionary", 281, 1)
  groups:add(
    3,
    objects.SPACES[2].layout,
    350,
    handles.layouts[2],
    3,
    objects.SPACES[1].layout,
    350,
    handles.layouts[1]
  )
  begin("ACDBDICTIONARYWDFLT", plot_styles, root)
  groups:add(100, "AcDbDictionary", 281, 1, 3, "Normal", 350, handles.plot_style)
  groups:add(100, "AcDbDictionaryWithDefault", 340, handles.plot_style)
  begin("ACDBPLACEHOLDER", handles.plot_style, plot_styles)
  for index in ipairs(objects.SPACES) do
    begin("LAYOUT", handles.layouts[index], layouts)
    add_layout(groups, index, handles)
  end
  groups:add(0, "ENDSEC")
end

return objects
