package jobshop

// A packer moves tasks so that they follow each other, and as little as it can: by least squares, weighted by length.
type packer struct {
	lengths []float64 // by task
	horizon float64
	blocks  []block
}

// A block is tasks with no gap between them.
type block struct {
	length, moment float64 // the moment over the length is the idle time before the block
	end            int
}

// pack fits a row of tasks, given by their midpoints, within the horizon. It is isotonic regression by pooling adjacent violators.
func (p *packer) pack(row []int32, from, to []float64) {
	blocks, busy := p.blocks[:0], 0.0
	for i, t := range row {
		length := p.lengths[t]
		b := block{length: length, moment: length * (from[t] - busy - length/2), end: i + 1}
		for ; len(blocks) > 0; blocks = blocks[:len(blocks)-1] {
			last := blocks[len(blocks)-1]
			if last.moment*b.length < b.moment*last.length {
				break
			}
			b.length, b.moment = b.length+last.length, b.moment+last.moment
		}
		blocks, busy = append(blocks, b), busy+length
	}
	spare, i := p.horizon-busy, 0
	busy = 0
	for _, b := range blocks {
		for idle := max(0, min(spare, b.moment/b.length)); i < b.end; i++ {
			t := row[i]
			to[t] = idle + busy + p.lengths[t]/2
			busy += p.lengths[t]
		}
	}
	p.blocks = blocks
}

func (p *packer) length(row []int32) (sum float64) {
	for _, t := range row {
		sum += p.lengths[t]
	}
	return sum
}
