package printing

import (
	"image"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// maxPixels limits the memory that a PNG needs, at four bytes for each pixel.
const maxPixels = 64e6

// PNG writes a picture with two pixels to a point, or with one if that would be too many. Letters that no font has are added to missing.
func PNG(w io.Writer, p *chart.Picture, missing MissingLetters) error {
	// scale is the number of pixels to a point in each direction: 2, 1, or 0 if even 1 would exceed maxPixels.
	scale := min(2, float32(math.Floor(math.Sqrt(maxPixels/float64(p.Width*p.Height)))))
	if scale == 0 {
		return i18n.Say("the chart is too large for a PNG file; export it as .svg or .pdf instead")
	}
	img := image.NewRGBA(image.Rect(0, 0, int(p.Width*scale), int(p.Height*scale)))
	p.Paint(img)
	faces := map[chart.Font]font.Face{}
	for _, label := range p.Labels {
		x := label.Left * scale
		y := baseline(label.Middle, label.Font) * scale
		if needsOutlines(label.Text) {
			outlineText(label.Text, label.Font, missing).paint(img, x, y, scale, label.Colour)
			continue
		}
		if faces[label.Font] == nil {
			// At 72 DPI, the face's size is in pixels.
			face, err := opentype.NewFace(typefaceOf(label.Font).Font, &opentype.FaceOptions{Size: float64(label.Font.Size * scale), DPI: 72})
			if err != nil {
				return err
			}
			faces[label.Font] = face
		}
		// The baseline is rounded to the nearest pixel.
		drawer := font.Drawer{Dst: img, Src: image.NewUniform(label.Colour), Face: faces[label.Font], Dot: fixed.P(int(x), int(y+0.5))}
		drawer.DrawString(oneLine(label.Text))
	}
	return png.Encode(w, img)
}
