local json = require "dkjson"
local lists = require "offcut.base.lists"
local lom = require "lxp.lom"
local offcut = require "offcut"
local support = require "spec.support"

describe("A saved layout", function()
  local name = '<b>&"Tür"\1</b>'
  local job = offcut.job {
    problem = "plate",
    stock = { width = 10000000, height = 9999999 },
    pieces = { { name = name, width = 10000000, height = 9999999, profit = 123456789012345 } },
  }

  local function saved(file)
    local path = support.folder() .. "/" .. file
    offcut.solve(job):save(path)
    return support.read(path), path
  end

  it("is JSON in the agreed form, with every digit", function()
    local text, path = saved "plan.json"
    assert.same({
      format = "offcut-layout",
      version = 1,
      problem = "plate",
      value = 123456789012345,
      bound = 123456789012345,
      optimal = true,
      cut_length = 0,
      pieces = {
        {
          name = name,
          quantity = 1,
          profit = 123456789012345,
          holes = {},
          outline = { { 0, 0 }, { 1e7, 0 }, { 1e7, 9999999 }, { 0, 9999999 } },
        },
      },
      sheets = {
        {
          width = 1e7,
          height = 9999999,
          placements = { { piece = 1, x = 0, y = 0, rotation = 0, mirror = false } },
          cuts = {},
          cut_length = 0,
          offcuts = {},
          cut_tree = { { x = 0, y = 0, width = 1e7, height = 9999999, piece = 1 } },
        },
      },
      unplaced = {},
    }, (json.decode(text)))
    support.contains(text, '"unplaced": []')
    assert.same(offcut.solve(job), offcut.load_layout(path))
  end)

  it("is well-formed SVG in which a name stays text", function()
    local function text_of(node)
      if type(node) == "string" then return node end
      return table.concat(lists.map(node, text_of))
    end
    local labels = {}
    local function collect(node)
      if node.tag == "text" then labels[#labels + 1] = text_of(node) end
      for child in lom.list_children(node) do
        collect(child)
      end
    end
    collect(assert(lom.parse((saved "plan.SVG"))))
    assert.same(
      { tostring(offcut.solve(job)), '#1 <b>&"Tür" </b>', "10000000 × 9999999" },
      labels
    )
  end)

  it("needs a known ending and a place to go", function()
    support.fails("unknown ending 'jsno'; did you mean 'json'?", saved, "plan.jsno")
    support.fails("plan.json: cannot write: No such file or directory", saved, "nowhere/plan.json")
  end)

  it("is refused with the place and cause when damaged", function()
    local text = saved "plan.json"
    local function refuses(message, damaged)
      support.fails(message, offcut.load_layout, support.file("plan.json", damaged))
    end
    refuses("plan.json:5: not JSON", (text:gsub('"value": %d+', '"value": ?')))
    refuses("not JSON: text after the end", text .. "{}")
    refuses("nested too deeply", ("["):rep(1000000))
    refuses("reads layouts of version 1, not 2", (text:gsub('"version": 1', '"version": 2')))
    refuses("sheets[1].placements[1].y is missing", (text:gsub('"y": 0, "rot', '"rot')))
  end)
end)
