-- Users' files with their right results, where $OFFCUT_CASES names a folder of them and
-- $OFFCUT_CASE_CHECKER an independent program that judges the real command on them.
local lists = require "offcut.base.lists"
local support = require "spec.support"

local CASES, CHECKER = os.getenv "OFFCUT_CASES", os.getenv "OFFCUT_CASE_CHECKER"

-- The start of the fault that the checker finds, where Offcut differs from a case on purpose.
local DIFFERENCES = {
  ["boxes-AllEdges.svg"] = "status 1", -- a catalogue of open edges, and no parts
  ["visicut-bendable-material.svg"] = "stroke", -- Illustrator's, so at 72 pixels to an inch
  ["visicut-inkscape_0.48.svg"] = "fill", -- at 90: its square is labelled 100 mm
  ["visicut-box-6x3x3-on-3mm.svg"] = "placed: 1", -- its parts share lines, so they stay together
}

local function faults_in(folder)
  local command = ("%s %s %s/%s"):format(CHECKER, support.OFFCUT, CASES, folder)
  local run = support.shell(command)
  assert.truthy(run.out:find "of [1-9]%d+ right\n$", run.err)
  local faults = {}
  for line in run.out:gmatch "([^\n]*: [^\n]*)\n" do
    faults[#faults + 1] = line
  end
  return lists.filter(faults, function(line)
    local file, fault = line:match "^(%S+).-: (.*)"
    return not (DIFFERENCES[file] and fault:find(DIFFERENCES[file], 1, true) == 1)
  end)
end

describe("The command is right #unsanitized", function()
  local with_cases = CASES and CHECKER and it or pending
  for _, folder in ipairs { "cut-lists", "drawings", "real" } do
    with_cases("on the cases in " .. folder, function()
      assert.same({}, faults_in(folder))
    end)
  end
end)
