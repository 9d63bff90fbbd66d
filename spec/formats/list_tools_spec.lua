local cut_lists = require "spec.support.cut_lists"
local support = require "spec.support"

local pieces, read = cut_lists.pieces, cut_lists.read

describe("The export of OpenCutList", function()
  local ROWS = [[

A;door;2;711 mm;~ 297 mm;18 mm;715 mm;297 mm;18 mm;0,42 m²;%s;Oak;;;ABS (2 mm x 23 mm);ABS (2 mm x 23 mm)
A;hinge;4;60 mm;45 mm;18 mm;60 mm;45 mm;18 mm;;%s;Steel;;;;
A;leg;4;750 mm;45 mm;45 mm;700 mm;40 mm;40 mm;;%s;Ash;;;;]]
  local EXPORTS = {
    English = "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;"
      .. "Thickness;Area - final;Material type;Material name;Edge Length 1;Edge Length 2;"
      .. "Edge Width 1;Edge Width 2"
      .. ROWS:format("Sheet Goods", "Hardware", "Solid Wood"),
    ["an older English"] = "No.;Description;Quantity;Length - raw;Width - raw;Thickness - raw;"
      .. "Length - final;Width - final;Thickness - final;Area - final;Type;Material;Edge length 1;"
      .. "Edge length 2;Edge width 1;Edge width 2"
      .. ROWS:format("Sheet Good", "Edge Banding", "Dimensional"),
    German = "Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Dicke;"
      .. "Fläche - fertig;Materialtyp;Materialname;Kantenband Länge 1;Kantenband Länge 2;"
      .. "Kantenband Breite 1;Kantenband Breite 2"
      .. ROWS:format("Platte", "Zubehör", "Massivholz"),
    French = "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;"
      .. "Longueur capable;Largeur capable;Épaisseur capable;Surface finie;Type de matière;"
      .. "Nom de la matière;Chant Longueur 1;Chant Longueur 2;Chant Largeur 1;Chant Largeur 2"
      .. ROWS:format("Panneau", "Accessoire", "Bois massif"),
    Spanish = "No.;Denominación;Cantidad;Longitud - cruda;Ancho - crudo;Espesor - crudo;Longitud;"
      .. "Anchura;Espesor;Área - final;Tipo de material;Nombre del material;Longitud del borde 1;"
      .. "Longitud del borde 2;Ancho del borde 1;Ancho de borde 2"
      .. ROWS:format("Tablero", "Tira de canto", "Madera Maciza"),
  }
  local DOOR = "door 711x297*2 of Oak 18 mm left:2 right:2 to 715x297"

  for language, export in pairs(EXPORTS) do
    it(("in %s gives the raw sizes of its panels, deducted only once"):format(language), function()
      assert.equal(DOOR, pieces(export))
      assert.equal(DOOR, pieces(export, { deduct_banding = true }))
      local _, notes, warnings = read(export)
      support.contains(notes, "list.csv:3: skipped a row of the type")
      assert.matches("^list.csv:4: skipped a row of the type [^\n]*cuts every row$", warnings)
    end)
  end

  it("has bands deducted where its raw size does not allow for them", function()
    local export = EXPORTS.English:gsub("711 mm", "715 mm")
    assert.equal(DOOR, pieces(export, { deduct_banding = true }))
  end)

  it("gives way to --columns", function()
    assert.equal(DOOR, pieces(EXPORTS.English, { columns = "Length - raw=length" }))
    assert.equal(
      "door 715x297*2 of Oak 18 mm left:2 right:2",
      pieces(EXPORTS.English, { columns = "Length=length,Width=width" })
    )
    assert.equal(3, #read(EXPORTS.English, { columns = "Material type=skip" }).pieces)
  end)

  it("is no list of bars when it is the summary", function()
    local summary =
      "Type;Material / Thickness;Quantity;Length - raw;Area - raw\nSheet Good;Oak;4;9 m;2"
    support.fails("found no heading", read, summary)
  end)
end)

describe("The export", function()
  it("of CutList Optimizer has its length upright, and rows that are switched off", function()
    local export = [[
Length,Width,Qty,Material,Label,Enabled,Grain direction,Top band,Left band,Bottom band,Right band
720,560,2,Ply,side,true,v,,Oak,,
564,300,1,,shelf,true,h,Oak,,,
900,900,1,Ply,old,false,,,,,]]
    assert.equal(
      "side 720x560*2 of Ply along x bottom; shelf 564x300*1 along y left",
      pieces(export)
    )
    local stock, warnings = cut_lists.stock(export)
    assert.equal(2, #stock)
    support.contains(warnings, "stock.csv:3: its grain runs along its shorter side")
  end)

  it("of CutList Plus has inches, and a code for its edges", function()
    local export = [[
Part #,Description,Copies,Thickness(T),Width(W),Length(w/Grain),Material Type,Material Name,Can Rotate,Banding
1,end,2,3/4",10",~ 20 1/2",Sheet Good,Maple,No,0W-1L
2,knob,2,1",1",1",Other Items,Brass,Yes,None]]
    assert.equal("end 520.7x254*2 of Maple 19.05 mm along x bottom", pieces(export))
    assert.equal("in", read(export).display_unit)
  end)

  it("of MaxCut says which sizes include their edging", function()
    local export = [[
Sep=,
Type,Name,Length,Width,Quantity,Can Rotate (0 = No / 1 = Yes / 2 = Same As Material),Edging Length 1,Include Edging Thickness,Long Expansion
Input Panel,a,700 mm,300 mm,1,0,PVC 2mm,True,0
Input Panel,b,700 mm,300 mm,1,2,PVC 2mm,False,0]]
    assert.equal(
      "a 700x298*1 along x bottom:2 to 700x300; b 700x300*1 bottom:2",
      pieces(export, { deduct_banding = true })
    )
    assert.matches("^list.csv:4: its material decides its rotation[^\n]*$", select(3, read(export)))
  end)

  it("of Fusion's add-ins has a box's sides in any order", function()
    assert.equal(
      "side 720x560*2 of Birch 18 mm; rail 500x30*1 of Birch 18 mm",
      pieces [[
Part name,Quantity,Width mm,Length mm,Height mm,Area cm^2,Material
side,2,18.000,560.000,720.000,8524.80,Birch
rail,1,18.000,500.000,30.000,490.80,Birch]]
    )
    assert.equal(
      "top 720x560*2 of Oak 18 mm",
      pieces "count,material,length (cm),width (cm),height (cm),names\n2,Oak,72,56,1.8,top"
    )
    assert.equal(
      "top 720x560*2",
      pieces "Item,Qty,Part Number,Part Name,Length,Width\n1,2,P7,top,720,560"
    )
  end)

  it("of FreeCAD has one title over three cells, and a summary", function()
    assert.equal(
      "side 720x560*2 of 18 mm",
      pieces [[
Name,Dimensions,,,Thickness,Quantity,m2
side,560 mm,x,720 mm,18 mm,2,0.8064
Summary by thickness,,,,,,
,,,,18 mm,2,0.8064
Edge size,,5.12 m,,,,]]
    )
  end)
end)
