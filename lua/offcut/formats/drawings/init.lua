-- The formats of drawings, as readers of jobs.
local collector = require "offcut.base.collector"
local files = require "offcut.base.files"
local lazy = require "offcut.base.lazy"

local parts_of = lazy.call "offcut.formats.drawings.parts"

local LARGE = 1 << 20 -- bytes
local OPTIONS =
  { unit = true, dpi = true, join = true, engrave = true, holes = true, border = true }

---@param module string gives an offcut.Drawing
---@return offcut.JobReader
local function reader_of(module)
  local draw = lazy.call(module)
  return {
    OPTIONS = OPTIONS,
    read = function(source, path, options)
      local drawing = draw(source, path, options)
      local _ <close> = #source > LARGE and collector.expect_growth()
      return parts_of(drawing, options)
    end,
  }
end

local svg = reader_of "offcut.formats.drawings.svg"
local dxf = reader_of "offcut.formats.drawings.dxf"

function svg.recognises(source)
  return source:find "^%s*<" ~= nil and source:sub(1, 1 << 16):find "<[%w]*:?svg[%s>/]" ~= nil
end

function dxf.recognises(source)
  local after_comment = source:match "^%s*999 *\r?\n[^\n]*()"
  return source:find("^%s*0%s+SECTION%s", after_comment) ~= nil
end

function dxf.recognises_bytes(bytes, path)
  if bytes:find "^AutoCAD Binary DXF" or dxf.recognises(bytes) then return true end
  return select(2, files.name(path)) == "dxf" and bytes:find "%S" ~= nil
end

return { svg = svg, dxf = dxf }
