package paper

import (
	"image"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

const mostPixels = 64e6

// PNG has two pixels to a point, or one if the picture is very large.
func PNG(w io.Writer, p *draw.Picture, lacking Lacking) error {
	scale := min(2, float32(math.Floor(math.Sqrt(mostPixels/float64(p.Width*p.Height)))))
	if scale == 0 {
		return i18n.Say("the chart is too large for a PNG file; export it as .svg or .pdf instead")
	}
	img := image.NewRGBA(image.Rect(0, 0, int(p.Width*scale), int(p.Height*scale)))
	p.Paint(img)
	faces := map[draw.Font]font.Face{}
	for _, l := range p.Labels {
		if o, ok := lacking.outline(l.Text, l.Font); ok {
			o.paint(img, l.Left*scale, baseline(l)*scale, scale, l.Colour)
			continue
		}
		if faces[l.Font] == nil {
			face, err := opentype.NewFace(faceOf(l.Font).Font, &opentype.FaceOptions{Size: float64(l.Font.Size * scale), DPI: 72})
			if err != nil {
				return err
			}
			faces[l.Font] = face
		}
		pen := font.Drawer{Dst: img, Src: image.NewUniform(l.Colour), Face: faces[l.Font], Dot: fixed.P(int(l.Left*scale), int(baseline(l)*scale+0.5))}
		pen.DrawString(oneLine(l.Text))
	}
	return png.Encode(w, img)
}
