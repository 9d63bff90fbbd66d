local offcut = require "offcut"
local schema = require "offcut.base.schema"
local text = require "offcut.base.text"

describe("a schema", function()
  it("writes each number in the digits that printf needs to read it back", function()
    local random, numbers = offcut.random(1), { -0.0, 1e-4, -9.9e-5, 1e15 + 0.5, 1e300, 1 << 53 }
    for index = #numbers + 1, 2000 do
      numbers[index] = random:integer(-1000000000, 1000000000) / 10 ^ random:integer(0, 14)
      if index % 4 == 0 then numbers[index] = numbers[index] * math.pi end
    end
    local list = { { "numbers", { each = "number", inline = true } } }
    local written, count = schema.write({ numbers = numbers }, list, "test", 1), 0
    for word in written:match("%[(.*)%]"):gmatch "[^, ]+" do
      count = count + 1
      assert.equal(text.exact(numbers[count]), word)
    end
    assert.equal(#numbers, count)
  end)

  it("names the way to a fault", function()
    local record = { { "points", { each = schema.POINT } }, { "name", "string", default = "é" } }
    for fault, value in pairs {
      [".points is missing"] = {},
      [".points must be a list"] = { points = { x = 1 } },
      [".points[2] has the wrong length"] = { points = { { 1, 2 }, { 1 } } },
      [".points[1][2] must be a number, not 9007199254740993"] = {
        points = { { 1 << 53, (1 << 53) + 1 } },
      },
      [".name must be a string in UTF-8, not '?'"] = { points = {}, name = "\233" },
    } do
      assert.equal(fault, schema.find_fault(value, record))
    end
    assert.is_nil(schema.find_fault({ points = {} }, record))
  end)
end)
