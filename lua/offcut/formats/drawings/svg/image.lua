-- An SVG <image> as an annotation. Only what is embedded is read: no link is ever followed.
local Document = require "offcut.formats.drawings.svg.document"
local annotations = require "offcut.geometry.annotations"
local details = require "offcut.formats.drawings.svg.details"
local matrix = require "offcut.geometry.matrix"
local values = require "offcut.formats.drawings.svg.values"

-- How each format starts in base 64. Files often declare another type, or none.
local SIGNATURES = {
  { "^iVBOR", "png" },
  { "^/9j/", "jpeg" },
  { "^R0lG", "gif" },
  { "^Qk", "bmp" },
  { "^UklG", "webp" },
}

---@param link string a data URL
---@return string? source
local function raster_of(link)
  local data = link:match "^[^,]*;base64,(.*)" or ""
  data = data:gsub("%%0[AaDd]", ""):gsub("%s+", "")
  for _, signature in ipairs(SIGNATURES) do
    if data:find(signature[1]) then
      local source = ("data:image/%s;base64,%s"):format(signature[2], data)
      return annotations.is_embedded_image(source) and source or nil
    end
  end
  return nil
end

---@param reader offcut.SvgReader
---@param element offcut.Element
---@param context offcut.SvgContext
---@return offcut.Annotation?
return function(reader, element, context)
  local link, place = Document.link_of(element), element.place
  if not link:find "^%s*data:" then return reader.notes:skip("a linked image (embed it)", place) end
  local source = reader.images[element] or raster_of(link)
  if not source then
    return reader.notes:skip("an image that is not PNG, JPEG, GIF, BMP or WebP", place)
  end
  reader.images[element] = source
  local x = values.attribute(element, "x", context, "x") or 0
  local y = values.attribute(element, "y", context, "y") or 0
  local width = values.attribute(element, "width", context, "x") or 0
  local height = values.attribute(element, "height", context, "y") or 0
  if width <= 0 or height <= 0 then
    return reader.notes:skip("an image without a width and a height", place)
  end
  return {
    kind = "image",
    frame = matrix.product(context.map, { 1, 0, 0, -1, x, y + height }),
    box = { 0, 0, width, height },
    source = source,
    details = details.of {
      opacity = context.opacity,
      preserveAspectRatio = element.attributes.preserveAspectRatio or "xMidYMid",
      ["image-rendering"] = context.style["image-rendering"],
    },
  }
end
