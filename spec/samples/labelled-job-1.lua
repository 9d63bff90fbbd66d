return {
  format = "offcut-job",
  version = 1,
  problem = "sheets",
  name = "labelled",
  unit = "mm",
  stock = { width = 100, height = 50 },
  pieces = {
    { name = "labelled 1", quantity = 1, rotations = { 0, 90, 180, 270 }, outline = { { 0, 40 }, { 60, 40 }, { 60, 0 }, { 0, 0 } }, drawing = { { closed = true, colour = "#ff0000", segments = { { points = { { 0, 40.000000000000014 }, { 60.000000000000014, 40.000000000000014 } } }, { points = { { 60.000000000000014, 40.000000000000014 }, { 60.000000000000014, 0 } } }, { points = { { 60.000000000000014, 0 }, { 0, 0 } } }, { points = { { 0, 0 }, { 0, 40.000000000000014 } } } }, width = 0.10000000000000003 }, { closed = false, colour = "#0000ff", dashes = { 2.0000000000000004, 1.0000000000000002 }, details = { { "stroke-linecap", "round" } }, segments = { { points = { { 5.0000000000000018, 30.000000000000011 }, { 50.000000000000014, 30.000000000000011 } } } }, width = 0.50000000000000011 } }, annotations = { { box = { 19.84, -35.16, 40, -28.759999999999998 }, colour = "#000000", frame = { 1.0000000000000002, 0, 0, 1.0000000000000002, -10.000000000000002, 50.000000000000014 }, kind = "text", runs = { { fill = "#000000", size = 8, text = "LEFT", x = 20, y = -35 } } }, { box = { 0, 0, 10, 10 }, details = { { "preserveAspectRatio", "xMidYMid" } }, frame = { 1.0000000000000002, 0, 0, 1.0000000000000002, 40.000000000000014, 10.000000000000007 }, kind = "image", source = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==" } } },
  },
}
