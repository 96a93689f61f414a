package shop

// A Netting is what is left to make and buy once the order lines have been served from stock and progress.
type Netting struct {
	Operations []Operation // sorted by line; each comes after its predecessors
	StockReady []Time      // by line: when the last of the stock that serves it arrives

	Begun   []ProgressReport // the latest report of each operation that is on a machine already, without its quantities
	Surplus []ProgressReport // the pieces that were reported beyond all that was to be made

	// These are in the order in which they were served. Net fills them only if the problem HasWorkOrders.
	WorkOrders  []WorkOrder
	Allocations []Allocation
}

// An Operation is one step of one work order that is still to be done. A plan has exactly one lot for each.
type Operation struct {
	OperationID
	Quantity      Quantity // the pieces that it starts
	MaterialReady Time     // when the stock and purchases that it uses are there; zero if they are by Now, or if it is pinned in the past
	Precedences   []Precedence
	FinishesLine  bool // its line is not finished until Tail after its end
	Tail          Time
	Underway      bool // it is on its machine before all its material is there, and takes the pieces as they come
}

// A Precedence makes an operation wait for another: a step that it follows, or a last step of a component.
//
// With a TransferSize the two overlap. Transfer k arrives a Lag after the predecessor has finished the share
// k × TransferSize ÷ Good of its pieces. The successor needs it for its pieces from InHand + (k − 1) × TransferSize on, and needs
// the first transfer for its setup unless it is under way. A cycle begins and finishes all its pieces at once, and so does a lot
// on an option that is not PieceByPiece.
type Precedence struct {
	From         int // the predecessor's index in Netting.Operations
	Lag          Time
	TransferSize Quantity // zero if the whole lot is handed on at once
	Good         Quantity // the pieces that the predecessor hands on
	InHand       Quantity // the pieces that a successor which is under way already has
}

// A WorkOrder makes a quantity of a product, for a line or for a step of another work order.
type WorkOrder struct {
	Line, Product int
	Number        int // which of the line's work orders for that product, from 0
	Quantity      Quantity
	For           Consumer
	Remake        bool             // it replaces pieces that were scrapped
	Steps         []StepQuantities // filled only by NetInDetail
}

// StepQuantities are the pieces that go through one step of a work order, whether or not the step needs a lot.
type StepQuantities struct {
	Started, Good Quantity // still to be started, and the good pieces that those will give
	Stock         Quantity // what the following steps take from the stock after this step, beside the good pieces
	Done, Scrap   Quantity // so far; Done includes the pieces that a later step is known to have had
	Implied       Quantity // the part of Done that is known only from a later step
	Supplied      Quantity // the pieces, done or not, whose components the step has taken
}

// A Consumer uses up stock or the output of a work order. It is an order line, or a step of a work order, even a skipped one.
type Consumer struct {
	WorkOrder int // index into Netting.WorkOrders, or NoWorkOrder
	Step      int
}

// NoWorkOrder is the WorkOrder of a Consumer that is the order line itself.
const NoWorkOrder = -1

// An Allocation pegs finished stock, or a bought material, to a consumer.
type Allocation struct {
	Item
	Line     int
	For      Consumer
	Quantity Quantity
	At       Time // when it is there
	Purchase bool // it has yet to be bought
}

// Operations lists what is left to do after netting.
func (p *Problem) Operations() []Operation { return p.Net().Operations }

// StepOf is the step of the routing that an operation is for.
func (p *Problem) StepOf(op Operation) *Step { return &p.Products[op.Product].Steps[op.Step] }
