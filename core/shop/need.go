package shop

// A Netting is what is left to do once the order lines have been served from stock.
type Netting struct {
	Operations []Operation // by line; each comes after those that feed it
	StockReady []Time      // by line: it is not finished before, as some of its stock is on its way

	Begun   []Report // for each need that is on a machine already, the latest word of it, without pieces
	Surplus []Report // the pieces reported beyond all that was to be made

	// Only for a problem with components, Max lot, stock on its way or progress. In the order in which they were served.
	WorkOrders  []WorkOrder
	Allocations []Allocation
}

// A Operation is one lot that a plan must have.
type Operation struct {
	OperationID
	Quantity      Quantity // that it starts
	MaterialReady Time     // when the stock and the purchases that it uses are there; zero if it is pinned in the past
	Precedences   []Precedence
	FinishesLine  bool // its end, and Tail after it, is one of those that finish the line
	Tail          Time
	Underway      bool // it holds its machine without its material, and takes pieces as they come
}

// A Precedence is a lot that another waits for: a step that it follows, or a last step of a component.
//
// With a Batch, the kth batch has arrived a Wait after the feeding lot has finished the share k × Batch ÷ Good of the pieces
// that it starts, or all of them. The fed lot needs it for its pieces from Ahead + (k − 1) × Batch on, and the first
// for its setup unless it is under way.
// A cycle begins and finishes all its pieces at once, and so does a lot on an option that is not PieceByPiece.
type Precedence struct {
	From         int // index into the needs
	Lag          Time
	TransferSize Quantity // zero for the whole lot
	Good         Quantity // the pieces that the feeding lot hands on
	InHand       Quantity // those that a lot which is under way has in hand
}

// A WorkOrder makes a quantity of a product, for a line or for a step of another work order.
type WorkOrder struct {
	Line, Product int
	Number        int // which of the line's work orders for that product, from 0
	Quantity      Quantity
	For           Consumer
	Remake        bool             // it replaces scrap
	Steps         []StepQuantities // only from Trace
}

// A StepQuantities is what goes through one step of a work order, whether or not that takes a lot.
type StepQuantities struct {
	Started, Good Quantity // that are left
	Stock         Quantity // what the steps that follow take from the stock after it, beside the good pieces
	Done, Scrap   Quantity // so far; Done includes what a later step is known to have had
	Implied       Quantity // the part of Done that only a later step tells of
	Supplied      Quantity // the pieces, done or not, whose components it has taken
}

// A Consumer is a step of a work order, which may be a skipped one and so have no lot.
type Consumer struct {
	WorkOrder int // index into the work orders, or TheLine
	Step      int
}

// NoWorkOrder is the work order of a taker that is the order line itself.
const NoWorkOrder = -1

// A Allocation is finished stock or a material that a taker gets.
type Allocation struct {
	Item
	Line     int
	For      Consumer
	Quantity Quantity
	At       Time // when it is there
	Purchase bool // it has yet to be bought
}

// Operations lists the lots to make.
func (p *Problem) Operations() []Operation { return p.Net().Operations }

// StepOf is the step that a need is for.
func (p *Problem) StepOf(n Operation) *Step { return &p.Products[n.Product].Steps[n.Step] }
