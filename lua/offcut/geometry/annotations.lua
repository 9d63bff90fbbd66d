-- What a drawing holds besides paths: text, images and points. Each has coordinates of its own,
-- with y up, and a frame that takes those to the drawing's.
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"

local annotations = {}

---A stretch of text in one font. Without `x` and `y` it follows the one before.
---@class offcut.TextRun
---@field text string
---@field x? number
---@field y? number
---@field size number of an em
---@field font? string
---@field anchor? "middle"|"end" by default, its start
---@field baseline? "top"|"middle"|"bottom" by default, the one that letters stand on
---@field fill? string "#rrggbb"
---@field details? offcut.Details

---@class offcut.Annotation
---@field kind "text"|"image"|"point"
---@field frame offcut.Matrix
---@field box number[] left, bottom, right and top in its own coordinates; for text, an estimate
---@field runs? offcut.TextRun[]
---@field source? string a data URL of the image that fills the box
---@field layer? string
---@field colour? string "#rrggbb"
---@field colour_index? integer DXF's
---@field details? offcut.Details

local RUN = {
  { "text", "string" },
  { "x", "number", optional = true },
  { "y", "number", optional = true },
  { "size", "length" },
  { "font", "string", optional = true },
  { "anchor", "string", optional = true },
  { "baseline", "string", optional = true },
  { "fill", "string", optional = true },
  { "details", curves.DETAILS, optional = true },
}

---@param source? string
---@return boolean is_raster it can hold no script, and refers to nothing else
function annotations.is_embedded_image(source)
  local kind, data = (source or ""):match "^data:image/(%l+);base64,()"
  if not lists.find({ "png", "jpeg", "gif", "bmp", "webp" }, kind) then return false end
  return source:find("^[%w+/=]+$", data) ~= nil
end

---@param annotation offcut.Annotation
---@return string?
local function find_fault(annotation)
  if annotation.kind == "text" then
    if not annotation.runs then return ".runs is missing" end
  elseif annotation.kind == "image" then
    if not annotations.is_embedded_image(annotation.source) then
      return ".source must be the data URL of a PNG, JPEG, GIF, BMP or WebP image"
    end
  elseif annotation.kind ~= "point" then
    return '.kind must be "text", "image" or "point"'
  end
  return nil
end

---A piece's annotations, as jobs and layouts store them.
---@type offcut.Schema
annotations.SCHEMA = {
  each = {
    { "kind", "string" },
    { "frame", { each = "number", length = 6 } },
    { "box", { each = "number", length = 4 } },
    { "layer", "string", optional = true },
    { "colour", "string", optional = true },
    { "colour_index", "integer", optional = true },
    { "details", curves.DETAILS, optional = true },
    { "runs", { each = RUN, at_least = 1 }, optional = true },
    { "source", "string", optional = true },
    find_fault = find_fault,
  },
}

---@param annotation offcut.Annotation
---@param map offcut.Matrix
---@return offcut.Annotation copy
function annotations.moved(annotation, map)
  return lists.merged(annotation, { frame = matrix.product(map, annotation.frame) })
end

---@param annotation offcut.Annotation
---@return offcut.Point[] corners of its box, in the drawing
function annotations.corners(annotation)
  local left, bottom, right, top = table.unpack(annotation.box)
  local corners = { { left, bottom }, { right, bottom }, { right, top }, { left, top } }
  return lists.map(corners, function(corner)
    return matrix.apply(annotation.frame, corner)
  end)
end

return annotations
