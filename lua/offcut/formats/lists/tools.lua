-- The exports of other programs. A heading that an entry lacks is read as in any other list.

---Titles are separated by "|". Their case, accents, punctuation and units do not matter.
---@class offcut.ListTool
---@field name string
---@field marks string[] its heading has all the titles of one of these
---@field columns? table<string, string> titles by role; `harmless` ones cannot change a plan
---@field spread? table<string, string[]> the roles of the cells that lie under one title
---@field kinds? table<"panel"|"timber"|"other"|"group", string> the words in its `kind` column
---@field answers? table<string, offcut.Answer> its own words for grain and rotation, folded
---@field has_unordered_sides? boolean it gives a box's three sides, and the least is the thickness
---@field omits_grain? boolean it knows the grain of a material, but does not export it

---@type offcut.ListTool[]
return {
  {
    name = "OpenCutList",
    marks = {
      "Length - raw|Thickness - raw",
      "Length - raw|Area - raw",
      "No.|Length - final|Thickness - final",
      "No.|Designation|Material type|Material name",
      "No.|Designation|Edge Length 1",
    },
    columns = {
      raw_length = "Length - raw",
      raw_width = "Width - raw",
      raw_thickness = "Thickness - raw",
      kind = "Material type|Type",
      material = "Material name|Material",
      harmless = "Area - final|Material description|URL of the material|Instance names|Instance|"
        .. "Definition|Path|URL|Badges|Tags|Tag|Frontside|Backside",
    },
    kinds = {
      panel = "Sheet Goods|Sheet Good|Undefined",
      timber = "Solid Wood|Dimensional",
      other = "Edge Banding|Hardware|Accessory|Veneer",
    },
    omits_grain = true,
  },
  {
    name = "OpenCutList",
    marks = {
      "Länge - roh|Dicke - roh",
      "Länge - roh|Fläche - roh",
      "Nr.|Bezeichnung|Materialtyp|Materialname",
    },
    columns = {
      raw_length = "Länge - roh",
      raw_width = "Breite - roh",
      raw_thickness = "Dicke - roh",
      kind = "Materialtyp|Typ",
      material = "Materialname|Material",
      harmless = "Fläche - fertig|Materialbeschreibung|URL des Materials|Instanzbezeichnungen|"
        .. "Instanz|Pfad|URL|Badges|Tags|Tag|Vorderseite|Rückseite",
    },
    kinds = {
      panel = "Platte|Unbestimmt",
      timber = "Massivholz|Stangenware",
      other = "Kantenband|Zubehör|Furnier",
    },
    omits_grain = true,
  },
  {
    name = "OpenCutList",
    marks = {
      "Longueur débit|Épaisseur débit",
      "Longueur débit|Surface débit",
      "Longueur capable|Épaisseur capable",
    },
    columns = {
      raw_length = "Longueur débit",
      raw_width = "Largeur débit",
      raw_thickness = "Épaisseur débit",
      finished_length = "Longueur capable",
      finished_width = "Largeur capable",
      finished_thickness = "Épaisseur capable",
      kind = "Type de matière|Type",
      material = "Nom de la matière|Matière",
      harmless = "N°|Surface finie|Description de la matière|URL de la matière|Noms d'instance|"
        .. "Instance|Chemin|URL|Badges|Balises|Balise|Face|Contre-face",
    },
    kinds = {
      panel = "Panneau|Non défini|Indéfini",
      timber = "Bois massif|Barre",
      other = "Bande de chant|Chant|Accessoire|Quincaillerie|Feuille de placage|Placage",
    },
    omits_grain = true,
  },
  {
    name = "OpenCutList",
    marks = { "Longitud - cruda|Espesor - crudo", "Denominación|Nombre del material" },
    columns = {
      name = "Denominación",
      raw_length = "Longitud - cruda",
      raw_width = "Ancho - crudo",
      raw_thickness = "Espesor - crudo",
      kind = "Tipo de material|Tipo",
      material = "Nombre del material|Material",
      edge_l1 = "Longitud del borde 1",
      edge_l2 = "Longitud del borde 2",
      edge_w1 = "Ancho del borde 1|Ancho de borde 1",
      edge_w2 = "Ancho del borde 2|Ancho de borde 2",
      harmless = "Área - final|Descripción del material|URL del material|Nombres de instancias|"
        .. "Instancia|Ruta|URL|Distintivos|Etiquetas|Etiqueta|Frente|Dorso",
    },
    kinds = {
      panel = "Tablero|Tableros|Panel|Indefinido|Sin definir",
      timber = "Madera maciza|Listón",
      other = "Tira de canto|Tira de cantos|Tiras de cantos|Canto|Accesorio|Accesorios|Herraje|"
        .. "Herrajes|Chapa de madera|Chapas de madera|Chapado",
    },
    omits_grain = true,
  },
  {
    -- It draws a panel upright: the length is vertical, and the top edge is as long as the width.
    name = "CutList Optimizer",
    marks = { "Length|Width|Qty|Enabled", "Enabled|Grain direction" },
    columns = {
      edge_l1 = "Left band",
      edge_l2 = "Right band",
      edge_w1 = "Top band",
      edge_w2 = "Bottom band",
    },
    answers = { v = "along", h = "across" },
  },
  {
    name = "CutList Plus",
    marks = { "Part #|Copies|Material Name" },
    columns = {
      name = "Description",
      kind = "Material Type",
      material = "Material Name",
      harmless = "Part #|Sub-Assembly|<Info>|Parent Name",
    },
    kinds = {
      panel = "Sheet Good|Sheet Goods",
      timber = "Rough Lumber|Dimensioned Lumber|Solid Wood",
      other = "Other Items|Hardware|Edge Banding|Labor",
    },
  },
  {
    name = "MaxCut",
    marks = {
      "Include Edging Thickness",
      "Can Rotate (0 = No / 1 = Yes / 2 = Same As Material)",
      "Can Rotate (https://feature-panel-rotation.maxcutsoftware.com)",
    },
    columns = {
      kind = "Type",
      enabled = "Include in Optimization",
      includes_bands = "Include Edging Thickness",
      harmless = "Report Tags|Import ID|Parent ID|Library Item Name|Holes Length|Holes Width|"
        .. "Grooving Length|Grooving Width|Material Tag|Edging Length Tag|Edging Width Tag|"
        .. "Apply Machining Charge",
    },
    kinds = {
      panel = "Input Panel",
      other = "Input Edging|Input Hardware|Input Labour",
      group = "Input Group",
    },
    answers = {
      ["2"] = "unsaid",
      allowifnograin = "unsaid",
      allowrotation = "free",
      norotation = "fixed",
    },
  },
  {
    name = "CSV-BOM for Fusion",
    marks = { "Part name|Quantity|Width|Length|Height" },
    has_unordered_sides = true,
  },
  {
    name = "Export Cutlist for Fusion",
    marks = { "count|material|length|width|height|names" },
    has_unordered_sides = true,
  },
  {
    name = "Fusion",
    marks = { "Item|Qty|Part Number|Part Name", "Item|Qty|Part Number|Description|Material" },
    columns = { name = "Part Name", harmless = "Item" },
  },
  {
    name = "FreeCAD's Woodworking workbench",
    marks = { "Dimensions|Thickness|Quantity" },
    spread = { Dimensions = { "width", "skip", "length" } },
  },
}
