local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"
local tables = require "offcut.formats.lists.tables"
local workbooks = require "spec.support.workbooks"

local function saved(members, lies)
  return support.file("book.xlsx", workbooks.zip(members, lies))
end

local function xlsx(book)
  return saved(workbooks.xlsx_members(book))
end

local function ods(rows)
  return saved(workbooks.ods_members('<table:table table:name="A">' .. rows .. "</table:table>"))
end

-- The XML of a worksheet's rows, whose cells have no references.
local function sheet_data(rows)
  local elements = lists.map(rows, function(row)
    local cells = lists.map(row, function(value)
      if value == "" then return "<c/>" end
      if math.type(value) then return ("<c><v>%s</v></c>"):format(value) end
      return ('<c t="inlineStr"><is><t>%s</t></is></c>'):format(value)
    end)
    return "<row>" .. table.concat(cells) .. "</row>"
  end)
  return "<sheetData>" .. table.concat(elements) .. "</sheetData>"
end

-- The first table's rows, as in "2: side|720".
local function lines(path)
  local found = {}
  for row in tables.read(path)[1].rows() do
    table.insert(found, row.place:match "%d+$" .. ": " .. table.concat(row, "|"))
  end
  return found
end

local function notes(path)
  return lists.map(tables.read(path)[1].notes, function(note)
    return note.place .. ": " .. note.text
  end)
end

local function faulty_columns(row)
  return lists.filter(lists.range(1, #row), function(column)
    return row.faults[column]
  end)
end

local function one_row(cells, book)
  local sheet = { "A", "<sheetData><row>" .. cells .. "</row></sheetData>" }
  return tables.read(xlsx(lists.merged(book or {}, { sheet })))[1].rows()()
end

describe("A workbook", function()
  for _, name in ipairs { "xlsxwriter.xlsx", "libreoffice.xlsx", "libreoffice.ods" } do
    it("is read as saved in " .. name, function()
      local path = "spec/inputs/workbook-" .. name
      assert.same({
        "1: Kitchen||||",
        "2: Part|Length|Width|Qty|Material",
        "3: side|720.5|560|2|Oak",
        "4: Tür|72.25 cm|23 1/2 in|3|Oak",
      }, lines(path))
      assert.same({ "1: Length|Width", "2: 2440|1220" }, lines(path .. "#Stock"))
      assert.equal(path .. ":Parts:1", tables.read(path)[1].rows()().place)
    end)
  end

  it("passes over the worksheet that is named as stock", function()
    local stock = sheet_data { { "Length", "Width" }, { 2440, 1220 } }
    local parts = sheet_data { { "Length", "Width" }, { 720, 560 } }
    local path = xlsx { { "Stock", stock }, { "Parts", parts } }
    for _, choice in ipairs { "#stock", "#1" } do
      local job = offcut.load(path, { stock = path .. choice, quiet = true })
      assert.same({ 720, 2440 }, { job.pieces[1].width, job.stock[1].width })
    end
  end)

  it("is read from an archive with 64-bit sizes, and from one that is not compressed", function()
    local folder = support.folder()
    support.write(
      folder .. "/repack.py",
      [[
import sys, zipfile
zipfile.ZIP64_LIMIT = 0
with zipfile.ZipFile(sys.argv[1]) as old, zipfile.ZipFile("new.xlsx", "w") as new:
    for name in old.namelist(): new.writestr(name, old.read(name))
]]
    )
    support.succeeds("python3 repack.py " .. xlsx { { "A", sheet_data { { "a", 1 } } } }, folder)
    support.contains(support.read(folder .. "/new.xlsx"), "PK\6\6")
    assert.same({ "1: a|1" }, lines(folder .. "/new.xlsx"))
  end)
end)

describe("A cell of an .xlsx", function()
  it("has all its runs of text, without the phonetic ones", function()
    local row = one_row('<c t="s"><v>1</v></c><c t="s"><v>0</v></c><c t="b"><v>0</v></c>', {
      strings = "<si><t> a_x000D__x000A_b_x005F_x0041_ </t></si>"
        .. "<si><r><t>側</t></r>\n<r><t>板 &amp; 1</t></r><rPh><t>がわ</t></rPh></si>",
    })
    assert.equal("側板 & 1|a\nb_x0041_|FALSE", table.concat(row, "|"))
  end)

  it("keeps a number's precision, and what its format says of its meaning", function()
    for _, case in ipairs {
      { "563.9999999999999", 0, "564" },
      { "0.30000000000001137", 0, "0.3" },
      { "719.6", 1, "719.6" },
      { "1.2E3", "0.00E+00", "1200" },
      { "1234.5", '_-* #,##0.00\\ [$€-407]_-;"minus"', "1234.5" },
      { "85", '"Fr. "0.00', "85" },
      { "2", '[Red]0" pcs"', "2" },
      { "12.5", '0.00 "€/m²"', "12.5 €/m²" },
      { "72", "General\\ \\c\\m", "72 cm" },
      { "1200", '0.0,"m"', "1.2 m" },
      { "0.75", 12, "3/4" },
      { "23.4375", '# ??/16\\"', '23 7/16 "' },
      { "0.5", 9, "50%" },
      { "36526", 16, "2000-01-01 (a date)" },
      { "36526", "[$-409]m/d;@", "2000-01-01 (a date)" },
      { "0.75", "[h]:mm", "18:00 (a time)" },
    } do
      local row = one_row(('<c s="1"><v>%s</v></c>'):format(case[1]), { formats = { case[2] } })
      assert.equal(case[3], row[1])
    end
  end)

  it("is marked as a number only if it is stored as one", function()
    local row = one_row '<c><v>1.125</v></c><c t="str"><f>A1</f><v>1.125</v></c>'
    assert.same({ true }, row.is_number)
  end)

  it("has a fault if its formula failed or was never calculated", function()
    local cells = '<c><f>2*3</f><v>6</v></c><c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v/></c>'
      .. '<c><f>A1</f></c><c><f>A1</f><v/></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c>'
    local row = one_row(cells)
    assert.equal("6|0|", table.concat(row, "|", 1, 3))
    assert.same({ 4, 5, 6 }, faulty_columns(row))
    row = one_row(cells, { settings = '<calcPr fullCalcOnLoad="1"/>' }) -- and 0 stands for any value
    assert.same({ 2, 3, 4, 5, 6 }, faulty_columns(row))
  end)

  it("lies at its reference or after the last, whatever the prefix of its element", function()
    local data = '<x:sheetData><x:row r="3"><x:c r="C3"><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c>'
      .. "</x:row><x:row><x:c><x:v>3</x:v></x:c></x:row></x:sheetData>"
    assert.same({ "3: ||1|2", "4: 3|||" }, lines(xlsx { { "A", data } }))
  end)

  it("fills the rows that it is merged over, unless they have nothing else", function()
    local data = sheet_data { { "oak", "a", 2 }, { "unseen", "b" }, { "", "unseen" }, { "", "c" } }
      .. '<mergeCell ref="A1:A3"/><mergeCell ref="B2:B3"/><mergeCell ref="C1:D2"/>'
    local path = xlsx { { "A", data } }
    assert.same({ "1: oak|a|2", "2: oak|b|2", "4: |c|" }, lines(path))
    support.contains(notes(path)[1], ":A:2: a number in a merged cell counts in each")
  end)

  it("is read where it is hidden, with a note", function()
    local data = '<cols><col min="2" max="16384" hidden="1"/></cols>'
      .. sheet_data({ { 1, 2 } }):gsub("<row", '<row hidden="true"')
    local path = xlsx { { "A", data } }
    assert.same({ "1: 1|2" }, lines(path))
    assert.same({
      path .. ":A:1: read 1 hidden row too; delete a row to leave it out",
      path .. ":A: read 1 hidden column too, from B",
    }, notes(path))
  end)
end)

describe("A cell of an .ods", function()
  local function cell(attributes, shown)
    return ("<table:table-cell %s><text:p>%s</text:p></table:table-cell>"):format(attributes, shown)
  end
  local function float(value, shown)
    return cell(('office:value-type="float" office:value="%s"'):format(value), shown)
  end
  local function row(cells, repeats)
    local format = '<table:table-row table:number-rows-repeated="%d">%s</table:table-row>'
    return format:format(repeats or 1, cells)
  end

  it("has its stored value, with the unit or the fraction that is shown", function()
    local cells = float(1234.56, "1.235")
      .. float(1250, "1 250,0 mm")
      .. float(1200, "1,2 m")
      .. float(0.75, " 3/4")
      .. cell('office:value-type="date" office:date-value="2026-03-04"', "3/4")
    assert.same({ "1: 1234.56|1250 mm|1,2 m|3/4|2026-03-04 (a date)" }, lines(ods(row(cells))))
  end)

  it("has its spaces and lines, and not its comment", function()
    local cells = "<table:table-cell><office:annotation><text:p>ask</text:p></office:annotation>"
      .. '<text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p>\n<text:p>c</text:p>'
      .. "</table:table-cell>"
    assert.same({ "1: a  b\nc" }, lines(ods(row(cells))))
  end)

  it("has a fault if its formula failed or was never calculated", function()
    local formula = 'table:formula="of:=A1"'
    local cells = cell(formula, "")
      .. cell(formula, "#N/A")
      .. "<table:table-cell "
      .. formula
      .. "/>"
    assert.same({ 2, 3 }, faulty_columns(tables.read(ods(row(cells)))[1].rows()()))
  end)

  it("is repeated, at no cost if it is empty, whatever the prefixes", function()
    local blank = '<table:table-cell table:number-columns-repeated="16384"/>'
    local rows = row(blank, 1000000)
      .. row(cell('table:number-columns-repeated="2"', "a") .. blank, 2)
    local expected = { "1000001: a|a", "1000002: a|a" }
    assert.same(expected, lines(ods(rows)))
    local content =
      workbooks.ods_members("<table:table>" .. rows .. "</table:table>")["content.xml"]
    content = content:gsub("([< /])table:", "%1t:"):gsub("xmlns:table=", "xmlns:t=")
    assert.same(expected, lines(saved { ["content.xml"] = content }))
  end)

  it("counts against the limits when it is repeated", function()
    support.fails(
      ":A:1: over 1000 columns",
      lines,
      ods(row(cell('table:number-columns-repeated="16384"', "a")))
    )
    support.fails("over 16777216 bytes of text", lines, ods(row(cell("", ("a"):rep(9999)), 9999)))
    support.fails("over 100000 rows, the limit", lines, ods(row(cell("", "a"), 1000000)))
  end)
end)

describe("A worksheet", function()
  local function book()
    return xlsx {
      { "Old", sheet_data { { "old" } }, "hidden" },
      { "Parts", sheet_data { { "parts" } } },
      { "Stock #1", sheet_data { { "stock" } } },
      { "1", sheet_data { { "one" } } },
      { "Empty", "" },
    }
  end

  it("is offered if it is visible and has a cell, with a note of hidden ones", function()
    assert.equal(3, #tables.read(book()))
    support.contains(notes(book())[1], "skipped 1 hidden worksheet ('Old')")
    local hidden = '<table:table table:name="Old" table:style-name="hidden"/>'
    support.fails("no visible worksheet has a cell", lines, saved(workbooks.ods_members(hidden)))
  end)

  it("is chosen by its name, or else by its number among the visible ones", function()
    local path = book()
    for choice, text in pairs { old = "old", ["Stock #1"] = "stock", ["2"] = "stock", ["1"] = "one" } do
      assert.same({ "1: " .. text }, lines(path .. "#" .. choice))
    end
    support.fails("unknown worksheet 'Prats'; did you mean 'Parts'?", lines, path .. "#Prats")
    support.fails("book.xlsx:Empty: the worksheet is empty", lines, path .. "#Empty")
  end)

  it("is not meant if a file has that very name, and is in no other kind of file", function()
    assert.same({ "1: text" }, lines(support.write(book() .. "#Parts", "text")))
    support.fails("it is no workbook", offcut.load, support.file("a.csv", "length,width") .. "#2")
  end)
end)

describe("A cut list in a workbook", function()
  local BOOK = "spec/inputs/workbook-libreoffice.xlsx"
  local SHEET = { sheet = { width = 2440, height = 1220 }, quiet = true }

  it("takes its stock from another worksheet, and may be wanted several times", function()
    local job = offcut.load(BOOK .. "#Parts:3", { stock = BOOK .. "#2", unit = "mm", quiet = true })
    assert.equal(2440, job.stock[1].width)
    local door = job.pieces[2]
    assert.same(
      { 722.5, 596.9, 9, "Oak" },
      { door.width, door.height, door.quantity, door.material }
    )
  end)

  it("is refused at a date or an error, unless that cell is of no use", function()
    local function with_cell(title, cell)
      local data = sheet_data { { "length", "width", title }, { 720, 560, "" } }
      return xlsx { { "A", (data:gsub("<c/>", cell)) }, formats = { 14 } }
    end
    local failed, date = '<c t="e"><v>#REF!</v></c>', '<c s="1"><v>36526</v></c>'
    support.fails(
      ":A:2: the material '#REF!' is",
      offcut.load,
      with_cell("material", failed),
      SHEET
    )
    support.fails("2000-01-01 (a date)", offcut.load, with_cell("thickness", date), SHEET)
    assert.equal(1, #offcut.load(with_cell("remark", failed), SHEET).pieces)
  end)

  it("warns of its hidden rows", function()
    local data = sheet_data({ { "length", "width" }, { 7, 5 } }):gsub("<row", '<row hidden="1"')
    local run = support.shell("offcut solve --sheet 9x9 --time 0.1 " .. xlsx { { "A", data } })
    support.contains(run.err, ":A:1: read 2 hidden rows too")
  end)
end)
