// Package reconcile makes a problem's reports and pins consistent, which both reading a workbook and replanning need.
//
// It applies the reported progress: what each machine is set up for, a pin for each lot that is under way and, with
// periods, the stock that has been made. It also finds the pins that contradict each other. The other exported
// functions are helpers for reports and pins that package replan shares.
package reconcile
