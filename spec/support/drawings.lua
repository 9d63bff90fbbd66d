-- Short ways to load drawings and to compare their parts.
local load = require "offcut.formats.load"
local luassert = require "luassert"
local polygon = require "offcut.geometry.polygon"
local support = require "spec.support"

local drawings = {}

-- The job, then its notes and its warnings, each as one text.
function drawings.load(path, options)
  options = options or {}
  options.sheet = options.sheet or not options.stock and { width = 400, height = 300 } or nil
  local job, reading = load.read(path, options)
  return job, table.concat(reading.notes, "\n"), table.concat(reading.warnings, "\n")
end

function drawings.svg(body, attributes)
  local root = '<svg xmlns="http://www.w3.org/2000/svg" %s>\n%s</svg>'
  return support.file(
    "a.svg",
    root:format(attributes or 'width="500mm" height="500mm" viewBox="0 0 500 500"', body)
  )
end

function drawings.ezdxf(command, path)
  local run = support.shell(("/usr/bin/python3 spec/support/dxf.py %s %s"):format(command, path))
  luassert.equal(0, run.status, run.err)
  return (require("dkjson").decode(run.out))
end

-- Each copy's area, from the least.
function drawings.areas(pieces)
  local areas = {}
  for _, piece in ipairs(pieces) do
    for _ = 1, piece.quantity do
      areas[#areas + 1] = polygon.area(piece)
    end
  end
  table.sort(areas)
  return areas
end

-- A polygon covers its curves, so it may be a little larger than the true area but never smaller.
function drawings.have_areas(expected, job)
  local areas = drawings.areas(job.pieces)
  local note = table.concat(areas, " ")
  table.sort(expected)
  luassert.equal(#expected, #areas, note)
  for index, area in ipairs(expected) do
    luassert(
      areas[index] > area * (1 - 1e-5) and areas[index] < area * 1.005,
      area .. " in " .. note
    )
  end
end

return drawings
