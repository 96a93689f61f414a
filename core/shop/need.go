package shop

// A Netting is what is left to do once the order lines have been served from stock.
type Netting struct {
	Needs []Need // by line; each comes after those that feed it
	Ready []Time // by line: it is not finished before, as some of its stock is on its way

	Begun   []Report // for each need that is on a machine already, the latest word of it, without pieces
	Surplus []Report // the pieces reported beyond all that was to be made

	// Only for a problem with components, Max lot, stock on its way or progress. In the order in which they were served.
	WorkOrders []WorkOrder
	Draws      []Draw
}

// A Need is one lot that a plan must have.
type Need struct {
	LineStep
	Quantity Quantity // that it starts
	Ready    Time     // when the stock and the purchases that it uses are there; zero if it is pinned in the past
	Feeds    []Feed
	Last     bool // its end, and Tail after it, is one of those that finish the line
	Tail     Time
	Underway bool // it holds its machine without its material, and takes pieces as they come
}

// A Feed is a lot that another waits for: a step that it follows, or a last step of a component.
//
// With a Batch, the kth batch has arrived a Wait after the feeding lot has finished the share k × Batch ÷ Good of the pieces
// that it starts, or all of them. The fed lot needs it for its pieces from Ahead + (k − 1) × Batch on, and the first
// for its setup unless it is under way.
// A cycle begins and finishes all its pieces at once, and so does a lot on an option that is not PieceByPiece.
type Feed struct {
	From  int // index into the needs
	Wait  Time
	Batch Quantity // zero for the whole lot
	Good  Quantity // the pieces that the feeding lot hands on
	Ahead Quantity // those that a lot which is under way has in hand
}

// A WorkOrder makes a quantity of a product, for a line or for a step of another work order.
type WorkOrder struct {
	Line, Product int
	Number        int // which of the line's work orders for that product, from 0
	Quantity      Quantity
	For           Taker
	Again         bool      // it replaces scrap
	Steps         []Passage // only from Trace
}

// A Passage is what goes through one step of a work order, whether or not that takes a lot.
type Passage struct {
	Started, Good Quantity // that are left
	Stock         Quantity // what the steps that follow take from the stock after it, beside the good pieces
	Done, Scrap   Quantity // so far; Done includes what a later step is known to have had
	Implied       Quantity // the part of Done that only a later step tells of
	Supplied      Quantity // the pieces, done or not, whose components it has taken
}

// A Taker is a step of a work order, which may be a skipped one and so have no lot.
type Taker struct {
	WorkOrder int // index into the work orders, or TheLine
	Step      int
}

// TheLine is the work order of a taker that is the order line itself.
const TheLine = -1

// A Draw is finished stock or a material that a taker gets.
type Draw struct {
	Item
	Line     int
	For      Taker
	Quantity Quantity
	At       Time // when it is there
	Purchase bool // it has yet to be bought
}

// Needs lists the lots to make.
func (p *Problem) Needs() []Need { return p.Net().Needs }

// StepOf is the step that a need is for.
func (p *Problem) StepOf(n Need) *Step { return &p.Products[n.Product].Steps[n.Step] }
