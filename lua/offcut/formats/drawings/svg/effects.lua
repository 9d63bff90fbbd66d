-- Names the clips, masks and filters that would change how an element looks. None is applied.
local Cascade = require "offcut.formats.drawings.svg.style"
local Document = require "offcut.formats.drawings.svg.document"
local extents = require "offcut.formats.drawings.svg.extents"
local lists = require "offcut.base.lists"
local shapes = require "offcut.formats.drawings.svg.shapes"
local transforms = require "offcut.formats.drawings.svg.transforms"

local MOST_CLIP_BYTES = 1000 -- a longer one is no simple polygon
local EFFECTS = {
  { "mask", "a mask (its shapes are read whole)" },
  { "filter", "a filter (its shapes are read plain)" },
  { "mix-blend-mode", "a blend mode" },
}

---@param reader offcut.SvgReader
---@param clip offcut.Element
---@param context offcut.SvgContext of what it clips
---@return offcut.Path[] paths none, unless it is one shape in user units
local function clip_paths(reader, clip, context)
  local shape = #clip == 1 and clip.attributes.clipPathUnits ~= "objectBoundingBox" and clip[1]
  if not shape then return {} end
  local chain = { clip, shape }
  if shape.tag == "use" then chain[3] = reader.document:find(Document.link_of(shape)) end
  local within = lists.merged(context, { style = Cascade.INITIAL })
  for _, element in ipairs(chain) do
    within.map = reader:map_of(element, within)
    if element.tag == "use" then within = transforms.inside(element, within) end
  end
  shape = chain[#chain]
  local data = shape.attributes.d or shape.attributes.points or ""
  if not shapes[shape.tag] or #data > MOST_CLIP_BYTES then return {} end
  return shapes[shape.tag](shape, within) or {}
end

---@param reader offcut.SvgReader
---@param element offcut.Element
---@param context offcut.SvgContext
---@param first integer of its items
return function(reader, element, context, first)
  local style = context.style
  for index = 1, #EFFECTS do
    local value = style[EFFECTS[index][1]]
    if value and value ~= "none" and value ~= "normal" then
      reader.notes:skip(EFFECTS[index][2], element.place)
    end
  end
  if (style["clip-path"] or "none") == "none" then return end
  local clip = reader.document:find(style["clip-path"])
  if not (clip and extents.is_within(clip_paths(reader, clip, context), reader.items, first)) then
    reader.notes:skip("a clip (its shapes are read whole)", element.place)
  end
end
