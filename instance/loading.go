package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/threed"
)

// This file reads and writes the rules on how boxes are loaded.

// loadingKey reads one of an instance.
func (s jsonReader) loadingKey(l *job.Loading, key string) bool {
	switch key {
	case "padding":
		l.Padding = s.Length(key)
	case "center":
		l.Center = s.center()
	case "axles":
		l.Axles = s.axles()
	default:
		return false
	}
	return true
}

func (s jsonReader) stockLoadingKey(e *job.Entry, key string) bool {
	switch key {
	case "tare":
		e.EditLoading().Tare = s.Mass(key)
	case "center", "axles":
		s.loadingKey(e.EditLoading(), key)
	default:
		return false
	}
	return true
}

func (s jsonReader) itemLoadingKey(e *job.Entry, key string) bool {
	switch key {
	case "max_load":
		e.EditLoading().MaxLoad = s.Mass(key)
	case "floor":
		e.EditLoading().Floor, _ = s.Flag(key)
	case "stop":
		e.EditLoading().Stop = number.Whole(s.Integer(key))
	case "padding":
		e.EditLoading().Padding = s.Length(key)
	default:
		return false
	}
	return true
}

// center returns nil for null only.
func (s jsonReader) center() (center *job.Center) {
	if s.AtObject() {
		center = &job.Center{}
	}
	s.Object("center", func(key string) bool {
		axis := slices.Index([]string{"x", "y"}, key)
		if axis < 0 {
			return false
		}
		var ends []number.Number
		isList := s.AtList()
		s.Array(key, func() { ends = append(ends, s.Number("a percentage")) })
		if isList && (len(ends) != 2 || !ends[0].Set || !ends[1].Set) {
			s.Fail("the center's %s needs two percentages, such as [45, 55]", key)
		}
		copy(center[axis][:], ends)
		return true
	})
	return center
}

func (s jsonReader) axles() *[2]job.Axle {
	var all []job.Axle
	s.Array("axles", func() {
		var a job.Axle
		s.Object("an axle", func(key string) bool {
			switch key {
			case "x":
				a.X = s.Length(key)
			case "max_weight":
				a.MaxWeight = s.Mass(key)
			default:
				return false
			}
			return true
		})
		if !a.X.Set || !a.MaxWeight.Set {
			s.Fail("an axle needs x and max_weight")
		}
		all = append(all, a)
	})
	if len(all) != 2 {
		if all != nil {
			s.Fail("there must be two axles, not %d; give a group of axles as one", len(all))
		}
		return nil
	}
	return (*[2]job.Axle)(all)
}

// applyLoading lets the options override a file's rules.
func (o *Options) applyLoading(l *job.Loading) (err error) {
	if o.Center != "" {
		l.Center = &job.Center{}
		ends := strings.Split(o.Center, ":")
		if len(ends) != 2 && len(ends) != 4 {
			return errorAt(0, "the center %q is neither LOW:HIGH nor LOW:HIGH:LOW:HIGH, in percent", o.Center)
		}
		for i, end := range ends {
			err = cmp.Or(err, o.setNumber(&l.Center[i/2][i%2], "center", cmp.Or(strings.TrimSuffix(end, "%"), "?")))
		}
	}
	if len(o.Axles) > 0 {
		l.Axles = &[2]job.Axle{}
		if len(o.Axles) != len(l.Axles) {
			return errorAt(0, "there must be two axles, not %d; give -axle twice", len(o.Axles))
		}
	}
	for i, text := range o.Axles {
		place, limit, _ := strings.Cut(text, ":")
		most, fault := o.numerals().Mass(strings.TrimSpace(limit), number.NoUnit)
		if fault != nil || place == "" {
			return errorAt(0, "the axle %q is not PLACE:WEIGHT, such as 4.5m:11t", text)
		}
		l.Axles[i].MaxWeight, err = most, cmp.Or(err, o.setLength(&l.Axles[i].X, "axle", place))
	}
	return cmp.Or(err, o.setLength(&l.Padding, "padding", o.Padding))
}

func (b builder) weight(n number.Number) int64 { return n.At(int(b.in.WeightScale)) }

// addLoading gives a problem with its items and stock the job's rules.
func (b builder) addLoading(p *threed.Problem) error {
	center, err := centerOf(b.Loading.Center)
	if center != nil {
		p.Center = *center
	}
	p.Padding, p.Axles = b.length(b.Loading.Padding), b.axlesOf(b.Loading.Axles)
	for k := 0; k < len(p.Stock) && err == nil; k++ {
		s, own := &p.Stock[k], b.Stock[k].Loading()
		s.Tare, s.Axles = b.weight(own.Tare), b.axlesOf(own.Axles)
		s.Center, err = centerOf(own.Center)
	}
	for i := range p.Items {
		item, own := &p.Items[i], b.Items[i].Loading()
		item.Floor, item.Stop = own.Floor, int(min(own.Stop.Digits, math.MaxInt32))
		if own.MaxLoad.Set {
			item.MaxLoad = new(b.weight(own.MaxLoad))
		}
		if own.Padding.Set {
			item.Padding = new(b.length(own.Padding))
		}
	}
	return err
}

func centerOf(c *job.Center) (*threed.Center, error) {
	const decimals = 4 // of a threed.Window
	if c == nil {
		return nil, nil
	}
	var windows [2]threed.Window
	for axis, ends := range c {
		low, high := ends[0].Round(decimals, true).At(decimals), ends[1].Round(decimals, false).At(decimals)
		if ends[1].Set && high == 0 {
			return nil, errorAt(0, "no center of gravity lies at 0%%")
		}
		windows[axis] = threed.Window{Low: float64(low) / math.Pow10(decimals), High: float64(high) / math.Pow10(decimals)}
	}
	return &threed.Center{X: windows[0], Y: windows[1]}, nil
}

func (b builder) axlesOf(axles *[2]job.Axle) *threed.Axles {
	if axles == nil {
		return nil
	}
	var scaled threed.Axles
	for i, a := range axles {
		scaled[i] = threed.Axle{X: b.length(a.X), MaxWeight: b.weight(a.MaxWeight)}
	}
	return &scaled
}

// withBalance adds a center and axles, unless they are nil.
func (in *Instance) withBalance(o object, center *threed.Center, axles *threed.Axles) object {
	if center != nil {
		var windows object
		for axis, w := range [...]threed.Window{center.X, center.Y} {
			windows = windows.withIf(w != threed.Window{}, "xy"[axis:axis+1], fmt.Sprintf("[%v, %v]", w.Low, w.High))
		}
		o = o.with("center", windows.String())
	}
	if axles == nil {
		return o
	}
	return o.with("axles", list(axles[:], ", ", func(a threed.Axle) string {
		return object{}.with("x", in.LengthScale.Format(a.X)).with("max_weight", in.WeightScale.Format(a.MaxWeight)).String()
	}))
}

func (in *Instance) withLoading(o object, item threed.Item) object {
	if item.MaxLoad != nil {
		o = o.with("max_load", in.WeightScale.Format(*item.MaxLoad))
	}
	if item.Padding != nil {
		o = o.with("padding", in.LengthScale.Format(*item.Padding))
	}
	return o.withIf(item.Floor, "floor", "true").withIf(item.Stop != 0, "stop", itoa(item.Stop))
}
