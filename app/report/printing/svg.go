package printing

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"strings"

	"prazo/internal/app/report/chart"
)

// SVG writes a picture with its labels as text. It asks for fonts whose widths are close to those of the built-in font.
func SVG(w io.Writer, p *chart.Picture) error {
	var out bytes.Buffer
	fmt.Fprintf(&out, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%[2]g" height="%[3]g" viewBox="0 0 %[2]g %[3]g" `+
		`font-family="Go, Helvetica, Arial, 'Liberation Sans', sans-serif">`+"\n", xml.Header, p.Width, p.Height)
	hasPattern := map[color.NRGBA]bool{}
	for _, box := range p.Boxes {
		if box.Hatched && !hasPattern[box.Colour] {
			hasPattern[box.Colour] = true
			writeHatchPattern(&out, box.Colour)
		}
		fmt.Fprintf(&out, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" %s/>`+"\n",
			box.Left, box.Top, box.Width(), box.Height(), fillAttributes(box))
	}
	for _, label := range p.Labels {
		weight := ""
		if label.Font.Bold {
			weight = ` font-weight="bold"`
		}
		fmt.Fprintf(&out, `<text x="%.2f" y="%.2f" font-size="%g"%s fill="#%s">%s</text>`+"\n",
			label.Left, baseline(label.Middle, label.Font), label.Font.Size, weight, hexColour(label.Colour), escapeXML(label.Text))
	}
	out.WriteString("</svg>\n")
	_, err := out.WriteTo(w)
	return err
}

// writeHatchPattern defines the stripes that hatched boxes of a colour are filled with.
func writeHatchPattern(out *bytes.Buffer, colour color.NRGBA) {
	fmt.Fprintf(out, `<pattern id="hatch%[1]s" width="%[2]d" height="%[2]d" patternUnits="userSpaceOnUse" patternTransform="skewX(-45)">`+
		`<rect width="%[3]d" height="%[2]d" fill="#%[1]s"/></pattern>`+"\n", hexColour(colour), chart.StripePitch, chart.StripeWidth)
}

// fillAttributes returns the SVG attributes that give a box its stripes, or its colour and opacity.
func fillAttributes(box chart.Box) string {
	switch {
	case box.Hatched:
		return fmt.Sprintf(`fill="url(#hatch%s)"`, hexColour(box.Colour))
	case box.Colour.A < 255:
		return fmt.Sprintf(`fill="#%s" fill-opacity="%.2f"`, hexColour(box.Colour), float32(box.Colour.A)/255)
	}
	return fmt.Sprintf(`fill="#%s"`, hexColour(box.Colour))
}

// hexColour formats a colour as rrggbb, without its opacity.
func hexColour(c color.NRGBA) string { return fmt.Sprintf("%02x%02x%02x", c.R, c.G, c.B) }

// escapeXML makes a text one line, and escapes it for use between tags.
func escapeXML(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(oneLine(text))) // writing to a Builder never fails
	return out.String()
}
