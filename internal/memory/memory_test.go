package memory

import "testing"

func TestAccountsShareOneBudget(t *testing.T) {
	ctx := WithBudget(t.Context(), 100)
	first, releaseFirst := Open(ctx)
	second, _ := Open(WithBudget(ctx, 1000))
	if got := From(first).ReserveUpTo(70); got != 70 {
		t.Errorf("the first account got %d of 70", got)
	}
	if granted := From(second).Reserve(31); granted {
		t.Error("the second account got 31 of the 30 left")
	}
	if got := From(second).ReserveUpTo(50); got != 30 {
		t.Errorf("the second account got %d of the 30 left", got)
	}
	releaseFirst()
	if free := From(ctx).Available(); free != 70 {
		t.Errorf("%d are free after the first is released, want 70", free)
	}
}

func TestSpareAccountsLeaveHalf(t *testing.T) {
	ctx := WithBudget(t.Context(), 100)
	spare, _ := OpenSpare(ctx)
	nested, _ := Open(spare)
	if got := From(nested).ReserveUpTo(80); got != 50 {
		t.Errorf("a spare account got %d, want 50", got)
	}
	if got := From(ctx).ReserveUpTo(80); got != 50 {
		t.Errorf("the main account got %d, want 50", got)
	}
}

func TestNoBudgetGrantsEverything(t *testing.T) {
	ctx, release := Open(t.Context())
	defer release()
	if got := From(ctx).ReserveUpTo(1 << 50); got != 1<<50 {
		t.Errorf("got %d", got)
	}
}
