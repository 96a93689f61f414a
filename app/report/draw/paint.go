package draw

import (
	"image"
	"image/color"
)

// Paint rasterises the boxes to fill img. Edges snap to pixels, and no box is thinner than one.
func (p *Picture) Paint(img *image.RGBA) {
	if p.Width <= 0 || p.Height <= 0 {
		return
	}
	scaleX := float32(img.Rect.Dx()) / p.Width
	scaleY := float32(img.Rect.Dy()) / p.Height
	pitch := max(4, int(5*scaleX))
	for _, b := range p.Boxes {
		left, top := int(b.Left*scaleX+0.5), int(b.Top*scaleY+0.5)
		r := image.Rect(left, top, max(left+1, int(b.Right*scaleX+0.5)), max(top+1, int(b.Bottom*scaleY+0.5))).Intersect(img.Rect)
		switch {
		case r.Empty():
		case b.Hatched:
			stripe(img, r, b.Colour, pitch)
		case b.Colour.A < 255:
			tint(img, r, b.Colour)
		default:
			cover(img, r, b.Colour)
		}
	}
}

func pixels(img *image.RGBA, r image.Rectangle, y int) []uint8 {
	return img.Pix[img.PixOffset(r.Min.X, y):][:4*r.Dx()]
}

// narrow is the width up to which setting pixels beats copying rows. Most boxes of a large plan are.
const narrow = 4

func cover(img *image.RGBA, r image.Rectangle, c color.NRGBA) {
	if r.Dx() <= narrow {
		pixel := [4]uint8{c.R, c.G, c.B, 255}
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for px := pixels(img, r, y); len(px) >= 4; px = px[4:] {
				*(*[4]uint8)(px) = pixel
			}
		}
		return
	}
	first := pixels(img, r, r.Min.Y)
	first[0], first[1], first[2], first[3] = c.R, c.G, c.B, 255
	for done := 4; done < len(first); done *= 2 {
		copy(first[done:], first[:done])
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(pixels(img, r, y), first)
	}
}

func tint(img *image.RGBA, r image.Rectangle, c color.NRGBA) {
	a, rest := uint32(c.A), 256-uint32(c.A)
	red := uint32(c.R) * a
	green := uint32(c.G) * a
	blue := uint32(c.B) * a
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for px := pixels(img, r, y); len(px) >= 4; px = px[4:] {
			px[0] = uint8((uint32(px[0])*rest + red) >> 8)
			px[1] = uint8((uint32(px[1])*rest + green) >> 8)
			px[2] = uint8((uint32(px[2])*rest + blue) >> 8)
		}
	}
}

func stripe(img *image.RGBA, r image.Rectangle, c color.NRGBA, pitch int) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		phase := (r.Min.X + y) % pitch
		for px := pixels(img, r, y); len(px) >= 4; px = px[4:] {
			if phase < pitch*2/5 {
				px[0], px[1], px[2] = c.R, c.G, c.B
			}
			phase++
			if phase == pitch {
				phase = 0
			}
		}
	}
}
