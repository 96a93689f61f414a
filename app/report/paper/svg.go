package paper

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"strings"

	"prazo/internal/app/report/draw"
)

// Hatching is stripes of this width and this far apart, both measured across the page.
const stripeWidth, stripePitch = 2, 5

// SVG keeps labels as text. It names fonts whose widths are close to those that were measured.
func SVG(w io.Writer, p *draw.Picture) error {
	var out bytes.Buffer
	fmt.Fprintf(&out, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%[2]g" height="%[3]g" viewBox="0 0 %[2]g %[3]g" `+
		`font-family="Go, Helvetica, Arial, 'Liberation Sans', sans-serif">`+"\n", xml.Header, p.Width, p.Height)
	patterns := map[color.NRGBA]bool{}
	for _, b := range p.Boxes {
		fill := fmt.Sprintf(`fill="#%s"`, hex(b.Colour))
		if b.Hatched {
			fill = fmt.Sprintf(`fill="url(#hatch%s)"`, hex(b.Colour))
			if !patterns[b.Colour] {
				patterns[b.Colour] = true
				fmt.Fprintf(&out, `<pattern id="hatch%[1]s" width="%[2]d" height="%[2]d" patternUnits="userSpaceOnUse" patternTransform="skewX(-45)">`+
					`<rect width="%[3]d" height="%[2]d" fill="#%[1]s"/></pattern>`+"\n", hex(b.Colour), stripePitch, stripeWidth)
			}
		} else if b.Colour.A < 255 {
			fill += fmt.Sprintf(` fill-opacity="%.2f"`, float32(b.Colour.A)/255)
		}
		fmt.Fprintf(&out, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" %s/>`+"\n", b.Left, b.Top, b.Width(), b.Height(), fill)
	}
	for _, l := range p.Labels {
		weight := ""
		if l.Font.Bold {
			weight = ` font-weight="bold"`
		}
		fmt.Fprintf(&out, `<text x="%.2f" y="%.2f" font-size="%g"%s fill="#%s">%s</text>`+"\n", l.Left, baseline(l), l.Font.Size, weight, hex(l.Colour), escaped(l.Text))
	}
	out.WriteString("</svg>\n")
	_, err := out.WriteTo(w)
	return err
}

func hex(c color.NRGBA) string { return fmt.Sprintf("%02x%02x%02x", c.R, c.G, c.B) }

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(oneLine(text))) // a Builder never fails
	return out.String()
}
