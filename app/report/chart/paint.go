package chart

import (
	"image"
	"image/color"
)

const bytesPerPixel = 4

// Paint rasterises the picture's boxes, but not its labels, scaled to fill img.
// Edges are rounded to whole pixels, and every box is at least one pixel wide and high.
func (p *Picture) Paint(img *image.RGBA) {
	if p.Width <= 0 || p.Height <= 0 {
		return
	}
	scaleX := float32(img.Rect.Dx()) / p.Width
	scaleY := float32(img.Rect.Dy()) / p.Height
	const minPitch = 4 // pixels; closer stripes would blur into a tint
	// pitch is the distance in pixels from one stripe of a hatched box to the next.
	pitch := max(minPitch, int(StripePitch*scaleX))
	for _, b := range p.Boxes {
		left := int(b.Left*scaleX + 0.5)
		top := int(b.Top*scaleY + 0.5)
		right := max(left+1, int(b.Right*scaleX+0.5))
		bottom := max(top+1, int(b.Bottom*scaleY+0.5))
		r := image.Rect(left, top, right, bottom).Intersect(img.Rect)
		switch {
		case r.Empty():
		case b.Hatched:
			paintStripes(img, r, b.Colour, pitch)
		case b.Colour.A < 255:
			paintTranslucent(img, r, b.Colour)
		default:
			paintOpaque(img, r, b.Colour)
		}
	}
}

// pixelRow returns the bytes of the pixels of r in the row y.
func pixelRow(img *image.RGBA, r image.Rectangle, y int) []uint8 {
	return img.Pix[img.PixOffset(r.Min.X, y):][:bytesPerPixel*r.Dx()]
}

// narrowBox is the width in pixels up to which setting each pixel is faster than copying rows.
// Most boxes of a large plan are that narrow.
const narrowBox = 4

// paintOpaque sets all the pixels of r, which must not be empty, to a colour. It writes a pixel's four bytes in one assignment,
// by converting the start of the slice to an array.
func paintOpaque(img *image.RGBA, r image.Rectangle, colour color.NRGBA) {
	pixel := [bytesPerPixel]uint8{colour.R, colour.G, colour.B, 255}
	// A narrow box is set pixel by pixel, which saves a call of copy for each row.
	if r.Dx() <= narrowBox {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for px := pixelRow(img, r, y); len(px) >= bytesPerPixel; px = px[bytesPerPixel:] {
				*(*[bytesPerPixel]uint8)(px) = pixel
			}
		}
		return
	}
	// Fill the first row by doubling the part that is done, and then copy it to the other rows.
	firstRow := pixelRow(img, r, r.Min.Y)
	*(*[bytesPerPixel]uint8)(firstRow) = pixel
	for done := bytesPerPixel; done < len(firstRow); done *= 2 {
		copy(firstRow[done:], firstRow[:done])
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(pixelRow(img, r, y), firstRow)
	}
}

// paintTranslucent alpha-blends a colour over the pixels of r, which must be opaque already: their alpha is left as it is.
// The weights are in 256ths, so that a shift does the division.
func paintTranslucent(img *image.RGBA, r image.Rectangle, colour color.NRGBA) {
	newWeight := uint32(colour.A)
	oldWeight := 256 - newWeight
	red := uint32(colour.R) * newWeight
	green := uint32(colour.G) * newWeight
	blue := uint32(colour.B) * newWeight
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for px := pixelRow(img, r, y); len(px) >= bytesPerPixel; px = px[bytesPerPixel:] {
			px[0] = uint8((uint32(px[0])*oldWeight + red) >> 8)
			px[1] = uint8((uint32(px[1])*oldWeight + green) >> 8)
			px[2] = uint8((uint32(px[2])*oldWeight + blue) >> 8)
		}
	}
}

// A hatched box has stripes that are StripeWidth wide and begin StripePitch apart. Both are in points, measured horizontally.
const StripeWidth, StripePitch = 2, 5

// paintStripes paints diagonal stripes, which begin pitch pixels apart, over the pixels of r.
func paintStripes(img *image.RGBA, r image.Rectangle, colour color.NRGBA, pitch int) {
	width := pitch * StripeWidth / StripePitch
	for y := r.Min.Y; y < r.Max.Y; y++ {
		phase := (r.Min.X + y) % pitch // the position within a stripe and its gap; adding y slants the stripes
		for px := pixelRow(img, r, y); len(px) >= bytesPerPixel; px = px[bytesPerPixel:] {
			if phase < width {
				px[0] = colour.R
				px[1] = colour.G
				px[2] = colour.B
			}
			phase++
			if phase == pitch {
				phase = 0
			}
		}
	}
}
