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

// A job is one result that is to be written to one file. It has a method for each format.
type job struct {
	Options
	problem *shop.Problem
	result  solve.Result
	missing printing.MissingLetters // collects the letters that have no font
}

// writerFor chooses the format by the options and the path's extension. Of Dispatch, Purchases and AdviceOnly, the first that is set counts.
func (o Options) writerFor(path string) (func(job, io.Writer) error, error) {
	ext := extension(path)
	switch {
	case o.Dispatch && ext == ".pdf":
		return job.writeDispatchPDF, nil
	case o.Dispatch:
		return nil, i18n.Say("cannot write {1}: the name of the dispatch lists must end in .pdf", i18n.Name(path))
	case o.Purchases && ext == ".pdf":
		return job.writePurchasesPDF, nil
	case o.Purchases:
		return nil, i18n.Say("cannot write {1}: the name of the purchase list must end in .pdf", i18n.Name(path))
	case o.AdviceOnly && ext == ".pdf":
		return job.writeAdvicePDF, nil
	case o.AdviceOnly && ext == ".xlsx":
		return job.writeAdviceWorkbook, nil
	case o.AdviceOnly:
		return nil, i18n.Say("cannot write {1}: the name of the advice must end in .pdf or .xlsx", i18n.Name(path))
	case ext == ".xlsx":
		return job.writeWorkbook, nil
	case ext == ".json":
		return job.writeJSON, nil
	case ext == ".pdf":
		return job.writeReportPDF, nil
	case ext == ".png":
		return job.writePNG, nil
	case ext == ".svg":
		return job.writeSVG, nil
	}
	return nil, i18n.Say("cannot write {1}: the name must end in .xlsx, .json, .pdf, .png or .svg", i18n.Name(path))
}

// report works out what the file is to say. That takes time, so each format calls it once.
func (j job) report() *content.Report {
	return content.New(j.problem, j.result, content.Options{Name: j.Name, Filter: j.Filter, Revision: j.Revision, Advice: j.Advice})
}

func (j job) workbookOptions() excel.Options {
	return excel.Options{Compact: j.Compact, OwnWorkbook: j.OwnWorkbook, StockCount: j.StockCount}
}

func (j job) imageOptions() ganttimage.Options {
	return ganttimage.Options{ByOrder: j.ByOrder, Colouring: j.Colouring}
}

func (j job) writeWorkbook(w io.Writer) error {
	return excel.WritePlan(w, j.report(), j.workbookOptions())
}
func (j job) writeAdviceWorkbook(w io.Writer) error {
	return excel.WriteAdvice(w, j.report(), j.workbookOptions())
}
func (j job) writeReportPDF(w io.Writer) error {
	return pdf.WriteReport(w, j.report(), j.ByOrder, j.missing)
}
func (j job) writeDispatchPDF(w io.Writer) error {
	return pdf.WriteDispatchLists(w, j.report(), j.missing)
}
func (j job) writePurchasesPDF(w io.Writer) error {
	return pdf.WritePurchaseList(w, j.report(), j.missing)
}
func (j job) writeAdvicePDF(w io.Writer) error { return pdf.WriteAdvice(w, j.report(), j.missing) }
func (j job) writePNG(w io.Writer) error {
	return ganttimage.WritePNG(w, j.report(), j.imageOptions(), j.missing)
}
func (j job) writeSVG(w io.Writer) error  { return ganttimage.WriteSVG(w, j.report(), j.imageOptions()) }
func (j job) writeJSON(w io.Writer) error { return j.JSON(w, j.problem, j.result) }
