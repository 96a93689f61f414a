package export

import (
	"io"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/ganttimage"
	"prazo/internal/app/report/pdf"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An exportRequest is one result that is to be written to one file. It has a method for each format.
type exportRequest struct {
	Options
	problem *shop.Problem
	result  solve.Result
	missing printing.MissingLetters // collects the letters that have no font
}

// writerFor chooses the format by the options and the path's extension. Of Dispatch, Purchases and AdviceOnly, the first that is set counts.
func (o Options) writerFor(path string) (func(exportRequest, io.Writer) error, error) {
	ext := extension(path)
	switch {
	case o.Dispatch && ext == ".pdf":
		return exportRequest.writeDispatchPDF, nil
	case o.Dispatch:
		return nil, i18n.Say("cannot write {1}: the name of the dispatch lists must end in .pdf", i18n.Name(path))
	case o.Purchases && ext == ".pdf":
		return exportRequest.writePurchasesPDF, nil
	case o.Purchases:
		return nil, i18n.Say("cannot write {1}: the name of the purchase list must end in .pdf", i18n.Name(path))
	case o.AdviceOnly && ext == ".pdf":
		return exportRequest.writeAdvicePDF, nil
	case o.AdviceOnly && ext == ".xlsx":
		return exportRequest.writeAdviceWorkbook, nil
	case o.AdviceOnly:
		return nil, i18n.Say("cannot write {1}: the name of the advice must end in .pdf or .xlsx", i18n.Name(path))
	case ext == ".xlsx":
		return exportRequest.writeWorkbook, nil
	case ext == ".json":
		return exportRequest.writeJSON, nil
	case ext == ".pdf":
		return exportRequest.writeReportPDF, nil
	case ext == ".png":
		return exportRequest.writePNG, nil
	case ext == ".svg":
		return exportRequest.writeSVG, nil
	}
	return nil, i18n.Say("cannot write {1}: the name must end in .xlsx, .json, .pdf, .png or .svg", i18n.Name(path))
}

// report works out what the file is to say. That takes time, so each format calls it once.
func (r exportRequest) report() *content.Report {
	return content.New(r.problem, r.result, content.Options{Name: r.Name, Filter: r.Filter, Revision: r.Revision, Advice: r.Advice})
}

func (r exportRequest) workbookOptions() excel.Options {
	return excel.Options{Compact: r.Compact, OwnWorkbook: r.OwnWorkbook, StockCount: r.StockCount}
}

func (r exportRequest) imageOptions() ganttimage.Options {
	return ganttimage.Options{ByOrder: r.ByOrder, Colouring: r.Colouring}
}

func (r exportRequest) writeWorkbook(w io.Writer) error {
	return excel.WritePlan(w, r.report(), r.workbookOptions())
}
func (r exportRequest) writeAdviceWorkbook(w io.Writer) error {
	return excel.WriteAdvice(w, r.report(), r.workbookOptions())
}
func (r exportRequest) writeReportPDF(w io.Writer) error {
	return pdf.WriteReport(w, r.report(), r.ByOrder, r.missing)
}
func (r exportRequest) writeDispatchPDF(w io.Writer) error {
	return pdf.WriteDispatchLists(w, r.report(), r.missing)
}
func (r exportRequest) writePurchasesPDF(w io.Writer) error {
	return pdf.WritePurchaseList(w, r.report(), r.missing)
}
func (r exportRequest) writeAdvicePDF(w io.Writer) error {
	return pdf.WriteAdvice(w, r.report(), r.missing)
}
func (r exportRequest) writePNG(w io.Writer) error {
	return ganttimage.WritePNG(w, r.report(), r.imageOptions(), r.missing)
}
func (r exportRequest) writeSVG(w io.Writer) error {
	return ganttimage.WriteSVG(w, r.report(), r.imageOptions())
}
func (r exportRequest) writeJSON(w io.Writer) error { return r.JSON(w, r.problem, r.result) }
