package readme_test

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
)

// packer serves plans. Each search has one worker, and turns has room for as many as may run at once.
type packer struct {
	turns chan struct{}
	limit time.Duration
}

func (s packer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), s.limit) // which also ends if the client hangs up
	defer cancel()
	var p binpack.Problem
	if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<20)).Decode(&p); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	select {
	case s.turns <- struct{}{}:
		defer func() { <-s.turns }()
	case <-ctx.Done():
		http.Error(w, "too busy", http.StatusServiceUnavailable)
		return
	}
	res, err := binpack.Solve(ctx, p, &binpack.Options{Workers: 1})
	switch {
	case errors.Is(err, binpack.ErrInvalid), errors.Is(err, errors.ErrUnsupported):
		http.Error(w, err.Error(), http.StatusBadRequest)
	case errors.Is(err, binpack.ErrInfeasible), errors.Is(err, binpack.ErrNotFound):
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(res) // it fails only if the client has gone
	}
}

func post(ctx context.Context, s packer, body string) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	s.ServeHTTP(w, httptest.NewRequestWithContext(ctx, http.MethodPost, "/", strings.NewReader(body)))
	return w
}

const order = `{"Capacity": 10, "Items": [{"Size": 4, "Count": 5}]}`

func TestTheHandlerAnswersEachKindOfRequest(t *testing.T) {
	s := packer{turns: make(chan struct{}, 1), limit: time.Minute}
	for body, want := range map[string]int{
		`{"Capacity": 3, "Items": [{"Size": 4, "Count": 1}]}`:               http.StatusBadRequest,
		`{"Capacity": 4, "MaxBins": 1, "Items": [{"Size": 4, "Count": 2}]}`: http.StatusUnprocessableEntity,
		strings.Repeat(" ", 2<<20) + order:                                  http.StatusBadRequest,
	} {
		if w := post(t.Context(), s, body); w.Code != want {
			t.Errorf("%.80s: got %d %s, want %d", body, w.Code, w.Body, want)
		}
	}
	var res binpack.Result
	if err := json.Unmarshal(post(t.Context(), s, order).Body.Bytes(), &res); err != nil || res.Objective != 3 || !res.Optimal {
		t.Errorf("got %+v, %v", res, err)
	}
}

func TestTheHandlerGivesUpWaitingForItsTurn(t *testing.T) {
	full := make(chan struct{})
	if w := post(t.Context(), packer{turns: full, limit: time.Millisecond}, order); w.Code != http.StatusServiceUnavailable {
		t.Errorf("at the deadline: %d", w.Code)
	}
	gone, hangUp := context.WithCancel(t.Context())
	hangUp()
	if w := post(gone, packer{turns: full, limit: time.Hour}, order); w.Code != http.StatusServiceUnavailable {
		t.Errorf("after the client has gone: %d", w.Code)
	}
}
