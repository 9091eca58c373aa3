package generator_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/preamble"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
	"github.com/sfcgen/sfcgen/sfc"
)

// A trial is an encoder to generate, compile and test. Its flags are its name.
type trial struct {
	flags  string
	budget int
	with   generator.Features
	pure   bool
	short  bool // whether TestSweep has it
}

const all = generator.Ranges | generator.Grid | generator.Walk

// Reflection cannot call generic functions, so these are left to their emitted tests.
const sorting = generator.Sort | generator.Quantiles | generator.Tests

// searches suit any rank, and globe only rank 2.
const (
	searches = generator.Regions | generator.Nearby
	globe    = searches | generator.Globe
)

// chosenTrials has each method, table layout, kernel form and node rule at least once.
var chosenTrials = []trial{
	{flags: "-order 1", with: all | sorting | globe},
	{flags: "-order 5 -anchor origin", with: all},
	{flags: "-order 6 -axes 1,0", budget: 32, with: all, pure: true},
	{flags: "-order 31", budget: -1, with: all, short: true},
	{flags: "-order 33", budget: 1 << 20, with: all | sorting | globe},
	{flags: "-rank 3 -order 4 -axes 1,2,0 -anchor origin", budget: 600, with: generator.Ranges},
	{flags: "-rank 3 -order 43", with: generator.Walk},
	{flags: "-rank 4 -order 9", budget: 4096, with: generator.Ranges, pure: true},
	{flags: "-rank 5 -order 13", with: generator.Grid | generator.Nearby},
	{flags: "-rank 7", with: all, short: true},
	{flags: "-rank 11", with: all},
	{flags: "-rank 64 -order 2", with: all | searches},
	{flags: "-side 4 -order 3", with: all},
	{flags: "-side 6 -rank 3", budget: -1, with: all},
	{flags: "-side 1024 -order 4", with: all},
	{flags: "-variant peano -order 3 -centered", with: all | generator.Tests | globe, short: true},
	{flags: "-variant peano -order 40", with: all},
	{flags: "-variant peano -rank 3 -order 26", pure: true, short: true}, // a key of two words, in three parts
	{flags: "-variant peano -rank 4 -side 5", with: all},
	{flags: "-variant peano -rank 3 -precession 2 -anchor origin", budget: 100, with: all},
	{flags: "-variant peano -side 4294967295 -centered", with: all | sorting},
	{flags: "-variant isotropic -rank 14 -order 3", with: all},
	{flags: "-variant near-isotropic -rank 4 -order 9 -centered", with: all, short: true},
	{flags: "-variant meander -rank 4 -order 2", with: all | searches},
	{flags: "-variant meander -rank 6"},
	{flags: "-variant morton -rank 3 -order 30", with: all},
	{flags: "-variant morton -axes 1,0", budget: 2048, short: true},
	{flags: "-variant morton -order 21 -axes 1,0", pure: true},
	{flags: "-variant morton -rank 3 -order 13 -axes 2,0,1", budget: 512, pure: true},
	{flags: "-variant morton -rank 3 -side 4 -order 9,14,11 -axes 1,2,0", pure: true},
	{flags: "-variant morton -rank 3 -order 20", budget: -1, pure: true},
	{flags: "-variant morton -rank 9 -order 2", with: generator.Walk},
	{flags: "-variant morton -side 3 -order 4"},
	{flags: "-variant morton -side 5 -rank 7", with: all | searches, short: true},
	{flags: "-variant morton -side 4294967296", with: all},
	{flags: "-variant skilling -rank 4 -order 16", with: all | generator.Nearby},
	{flags: "-variant skilling -rank 9 -order 63", with: all},
	{flags: "-variant skilling -rank 3 -order 30 -anchor origin", budget: -1},
	{flags: "-variant skilling -rank 16"},
	{flags: "-order 5,1,7,2,7,4,3,3,6 -anchor origin", short: true},
	{flags: "-variant isotropic -order 3,1,5,2,5,4"},
	{flags: "-variant isotropic -rank 6"},
	{flags: "-variant peano -rank 20 -order 3 -anchor origin"},
	{flags: "-variant near-isotropic -side 5 -rank 22"},
	{flags: "-order 16,16,32", with: all | sorting | searches, short: true},
	{flags: "-order 64,3 -axes 1,0", budget: -1, with: all | globe},
	{flags: "-order 5,2,9,7,5,8,3,6,4", with: all},
	{flags: "-variant skilling -order 9,12,30,11,9,20 -anchor origin"},
	{flags: "-variant morton -order 40,7,20,7"},
	{flags: "-variant isotropic -order 30,4,11", with: all | searches},
	{flags: "-variant peano -order 3,1,4,2", budget: -1},
	{flags: "-variant meander -order 2,5,3", budget: 300, with: all | generator.Nearby, short: true},
	{flags: "-cell needs-search.txt", with: all | generator.Nearby},
	{flags: "-cell reflected.txt -precession 0 -anchor origin", budget: 400},
	{flags: "-variant morton -rank 3 -axes 1,2,0", with: generator.Grid, short: true},
}

// otherTrials returns the rest of the sweep.
func otherTrials(t *testing.T) []trial {
	random := 24
	if scratch.Wide() {
		random = 300
	}
	return slices.Concat(vectorTrials(t), boundaryTrials(), randomTrials(random))
}

var trialName = flag.String("trial", "", "have TestSweep run only the trial with these flags, such as '-rank 7'")

// TestSweep is a taste of TestLongSweep, short enough for every change.
func TestSweep(t *testing.T) {
	t.Parallel()
	sample := slices.DeleteFunc(slices.Clone(chosenTrials), func(x trial) bool { return !x.short })
	if *trialName != "" {
		sample = slices.DeleteFunc(slices.Concat(chosenTrials, otherTrials(t)), func(x trial) bool {
			return !slices.Equal(strings.Fields(x.flags), strings.Fields(*trialName))
		})
	}
	if len(sample) == 0 {
		t.Fatalf("no trial has the flags %q; add one to chosenTrials", *trialName)
	}
	testHere(t, build(t, sample))
}

// Emulation takes several times as long as all else, so without -wide it gets the
// chosen trials and a sample of the others.
func TestLongSweep(t *testing.T) {
	scratch.Long(t)
	var sampled, others []trial
	for i, trial := range otherTrials(t) {
		if i%12 == 0 || scratch.Wide() {
			sampled = append(sampled, trial)
		} else {
			others = append(others, trial)
		}
	}
	run := func(name string, trials []trial, tests ...func(*testing.T, *scratch.Module)) {
		for part := range slices.Chunk(trials, 64) {
			t.Run(name, func(t *testing.T) {
				module := build(t, part)
				for _, test := range tests {
					test(t, module)
				}
			})
		}
	}
	run("chosen", chosenTrials, testEmulatedAVX512, testHere, testElsewhere)
	run("sampled", sampled, testHere, testElsewhere)
	run("others", others, testHere)
}

// testHere tests everything on this machine's best path, and the batches again on each slower one.
func testHere(t *testing.T, module *scratch.Module) {
	t.Run("vet", func(t *testing.T) { module.In(t).Go(nil, "vet", "./...") })
	scratch.EachPath(t, func(t *testing.T, path scratch.Path) {
		args := []string{"./...", "-skip=" + briefTests}
		if path.Name != scratch.BestPath() {
			args = append(args, "-exec=env GODEBUG="+path.GODEBUG, "-short")
		}
		module.In(t).Test(nil, args...)
	})
}

// testElsewhere runs the checks that need more than Go.
func testElsewhere(t *testing.T, module *scratch.Module) {
	t.Run("staticcheck", func(t *testing.T) { module.In(t).Run(nil, "staticcheck", "./...") })
	t.Run("emulated-neon", func(t *testing.T) {
		module.In(t).Go([]string{"GOARCH=arm64"}, "vet", "./...")
		module.In(t).Test([]string{"GOARCH=arm64"}, "-exec=qemu-aarch64", "./...", "-short", "-skip="+briefTests)
	})
	t.Run("386", func(t *testing.T) {
		module.In(t).Test([]string{"GOARCH=386"}, "-exec="+scratch.Exec386(), "./...", "-short", "-skip="+briefTests)
	})
}

// briefTests matches the tests that driverFor writes for Bochs, which is too slow for the others.
const briefTests = "^TestBrief"

// testEmulatedAVX512 runs the kernels of the trials and of the checked-in encoders,
// and the sort's network, in one boot of Bochs.
func testEmulatedAVX512(t *testing.T, module *scratch.Module) {
	t.Run("emulated-avx512", func(t *testing.T) {
		if scratch.BestPath() == "avx512" {
			t.Skip("this CPU has run the real thing")
		}
		module, checkout := module.In(t), scratch.At(t, ".")
		commands := [][]string{
			{checkout.TestBinary("."), "-test.v", "-test.run=^TestKernelsBriefly$"},
			// Only the emitted tests notice a kernel that gives up on good points.
			{checkout.TestBinary("./generated/hilbert2"), "-test.v", "-test.run=Batches/avx512"},
			{checkout.TestBinary("./generated/hilbert3"), "-test.v", "-test.run=Batches/avx512"},
			{checkout.TestBinary("./templates/radix"), "-test.v", "-test.run=^Test(Network|EachPath)/avx512"},
		}
		for _, pkg := range strings.Fields(module.Go(nil, "list", "./...")) {
			commands = append(commands, []string{module.TestBinary(pkg), "-test.v", "-test.run=" + briefTests})
		}
		for _, result := range checkout.OnAVX512(commands...) {
			t.Log(result.Output)
			if !result.OK || !strings.Contains(result.Output, "avx512") || strings.Contains(result.Output, "--- SKIP") {
				t.Error("want a pass on avx512, with nothing skipped")
			}
		}
	})
}

// vectorTrials has each published or pinned curve. An unbounded one is generated
// both with a 64-bit key and as wide as its rows need.
func vectorTrials(t *testing.T) (trials []trial) {
	add := func(flags string) {
		if !slices.Contains(trials, trial{flags: flags}) {
			trials = append(trials, trial{flags: flags})
		}
	}
	orders := map[string]int{}
	for _, row := range expected.Keys(t) {
		flags := strings.Replace(row.Flags, " -order inf", "", 1)
		add(flags)
		if flags != row.Flags && !strings.Contains(flags, "-centered") {
			side := expected.Curve(t, flags).Spec().Side
			for _, x := range row.List {
				orders[flags] = max(orders[flags], min(len(x.Text(int(side))), digitsIn(side, 64)))
			}
		}
	}
	for _, narrow := range trials {
		if order := orders[narrow.flags]; order > 0 {
			add(fmt.Sprintf("%s -order %d", narrow.flags, order))
		}
	}
	return trials
}

// digitsIn returns the most digits of a base that fit some bits.
func digitsIn(base uint64, bits uint) (n int) {
	factor, limit := new(big.Int).SetUint64(base), new(big.Int).Lsh(big.NewInt(1), bits)
	for power := new(big.Int).Set(factor); power.Cmp(limit) <= 0; power.Mul(power, factor) {
		n++
	}
	return n
}

// boundaryTrials has keys of 63 to 65 and 126 to 129 bits.
func boundaryTrials() (trials []trial) {
	for _, flags := range []string{
		"-rank 3 -order 21", "-rank 4 -order 16", "-rank 5 -order 13", "-rank 63", "-rank 64", "-order 63", "-order 64", "-rank 43 -order 3", "-rank 3 -order 43",
		"-variant skilling -rank 13 -order 5", "-variant skilling -rank 64 -order 2", "-variant skilling -rank 3 -order 43", "-variant skilling -rank 64 -order 64",
		"-variant morton -rank 5 -order 13", "-variant morton -order 64", "-variant morton -rank 43 -order 3", "-variant morton -rank 64",
		"-side 4 -order 17", "-side 8 -order 11", "-side 8 -order 21", "-side 6 -order 12", "-side 6 -rank 5 -order 5", "-side 10 -order 19",
		"-variant peano -side 4294967295", "-variant peano -order 20", "-variant peano -order 21", "-variant peano -rank 5 -order 16", "-variant peano -rank 3 -order 26", "-variant peano -rank 3 -order 27", "-variant isotropic -rank 40 -order 2",
		"-rank 64 -order 8", "-variant isotropic -rank 19 -order 17", "-variant skilling -order 3,9,2,7,5,1",
		"-variant peano -side 5 -order 14", "-variant peano -side 7 -order 22", "-variant peano -side 7 -rank 3 -order 15", "-variant meander -side 5 -rank 5 -order 11",
		"-order 64,1", "-order 40,20", "-order 1,1,62 -axes 2,0,1", "-variant peano -order 40,3", "-variant morton -side 4294967296 -order 2,1",
		"-side 4 -order 29,7,6 -anchor origin",
	} {
		trials = append(trials, trial{flags: flags, with: all | searches})
	}
	step := 3
	if scratch.Wide() {
		step = 1
	}
	for order := 1; order <= 32; order += step {
		trials = append(trials, trial{flags: fmt.Sprint("-order ", order)}, trial{flags: fmt.Sprint("-rank 3 -order ", order)})
	}
	return trials
}

func randomTrials(n int) (trials []trial) {
	random := rand.New(rand.NewPCG(7, 7))
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	list := func(values []int) string { return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ",") }
	for len(trials) < n {
		variant := []sfc.Variant{sfc.Hilbert, sfc.Hilbert, sfc.Peano, sfc.NearIsotropic, sfc.Isotropic, sfc.Meander, sfc.Morton, sfc.Skilling}[random.IntN(8)]
		spec := sfc.Spec{Variant: variant, Rank: pick(2, 2, 2, 3, 3, 4, 5, 6, 8, 12), Side: uint64(pick(2, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 16)), Anchor: sfc.Anchor(pick(0, 1, 2))}
		spec.Order = 1 + random.IntN(pick(3, max(1, digitsIn(spec.Side, 64)/spec.Rank), digitsIn(spec.Side, 64)))
		spec.Axes = random.Perm(spec.Rank)
		orders := []int{spec.Order}
		if pick(0, 0, 1) == 1 {
			for len(orders) < spec.Rank {
				orders = slices.Insert(orders, random.IntN(len(orders)+1), 1+random.IntN(spec.Order))
			}
			spec.Orders = orders
		}
		flags := fmt.Sprintf("-variant %s -rank %d -side %d -order %s %s -axes %s", variant, spec.Rank, spec.Side, list(orders),
			[]string{"", "-anchor origin", "-centered"}[spec.Anchor], list(spec.Axes))
		if p := random.IntN(spec.Rank); variant == sfc.Peano && pick(0, 1) == 1 {
			spec.Precession, flags = &p, fmt.Sprint(flags, " -precession ", p)
		}
		trial := trial{flags: flags, budget: pick(0, 0, -1, 64, 256, 2048, 1<<17), with: generator.Features(random.IntN(16)), pure: pick(0, 0, 0, 1) == 1}
		if trial.with&all == all {
			trial.with |= searches
		}
		if trial.with&all == all && spec.Rank == 2 {
			trial.with |= globe
		}
		if _, err := generator.Estimate(generator.Config{Curve: spec, TableBytes: trial.budget, With: trial.with, NoAssembly: true}); err == nil {
			trials = append(trials, trial)
		}
	}
	return trials
}

// build writes a module in which the trials share a few packages.
func build(t *testing.T, trials []trial) *scratch.Module {
	const perPackage = 16
	module := scratch.NewModule(t)
	for first := 0; first < len(trials); first += perPackage {
		pkg := fmt.Sprint("p", first)
		driver := "package " + pkg + `

import (
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/conformance"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
)
`
		for i, trial := range trials[first:min(first+perPackage, len(trials))] {
			name := fmt.Sprintf("C%dx", first+i)
			files, err := generator.Generate(generator.Config{
				Curve: expected.Spec(t, trial.flags), Package: pkg, Name: name, With: trial.with, TableBytes: trial.budget, NoAssembly: trial.pure,
			})
			if err != nil {
				t.Fatalf("%+v: %v", trial, err)
			}
			checkLitter(t, files, name, expected.Curve(t, trial.flags).Spec())
			for _, file := range files {
				module.Write(filepath.Join(pkg, file.Name), string(file.Content))
				if line, number := preamble.AddedByHand(file.Content, nil); number > 0 {
					t.Errorf("%+v: the next run would take %q for a notice; add it to ownLine in package preamble", trial, line)
				}
			}
			driver += driverFor(name, trial.with, fmt.Sprintf("expected.Curve(t, %q)", trial.flags), fmt.Sprintf("%+v", trial))
		}
		module.Write(filepath.Join(pkg, "driver_test.go"), driver)
	}
	return module
}

// driverFor returns the test functions for an encoder, given an expression for its curve.
func driverFor(name string, with generator.Features, curve, description string) string {
	functions := "@Encode, @Decode, @EncodeChecked, @DecodeChecked, @EncodeBatch, @DecodeBatch, @EncodeColumns, @DecodeColumns, " +
		"@AppendKey, @KeyFromBytes, @CompareKeys"
	for i, optional := range []string{"@Ranges, @ExactRanges, @NextInBox", "New@Grid", "@Points, @EncodeLevel, @DecodeLevel, @Parent, @Children, @Span, @Neighbor"} {
		if with>>i&1 == 1 {
			functions += ", " + optional
		}
	}
	optional := ""
	if with&generator.Regions != 0 {
		optional += "\n\tconformance.RunRegions[[@Rank]float64](t, e, @Ball{})"
	}
	if with&generator.Nearby != 0 {
		optional += "\n\tconformance.RunNearby(t, e, @Nearby[int], @From{})"
	}
	if with&generator.Globe != 0 {
		optional += "\n\tconformance.RunGlobe(t, e, @Nearby[int], conformance.Globe{Place: @Place{}, Box: @Box{}, Union: @Union{}, NewArea: New@Area})"
	}
	return strings.ReplaceAll(fmt.Sprintf(`
func encoder@(t *testing.T) conformance.Encoder {
	t.Log(%q, "on", @Implementation())
	return conformance.Encoder{Curve: %s, Name: "@", ErrRange: Err@Range, Functions: []any{%s}}
}

func Test@(t *testing.T) {
	t.Parallel()
	e := encoder@(t)
	conformance.Run(t, e)%s
}

func TestBrief@(t *testing.T) {
	if @Implementation() != "go" {
		conformance.RunBrief(t, encoder@(t))
	}
}
`, description, curve, functions, optional), "@", name)
}

// No flag gives permutations, so these curves are spelled out.
func TestWobble(t *testing.T) {
	t.Parallel()
	spec := sfc.Spec{Rank: 3, Order: 9, Anchor: sfc.Origin, Permutations: [][]int{{1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {0, 1, 2}, {0, 2, 1}, {2, 0, 1}, {2, 0, 1}, {2, 1, 0}}}
	module := scratch.NewModule(t)
	driver := "package p\n\nimport (\n\t\"testing\"\n\n\t\"github.com/sfcgen/sfcgen/internal/testing/conformance\"\n\t\"github.com/sfcgen/sfcgen/sfc\"\n)\n" +
		fmt.Sprintf("\nvar curve, _ = sfc.New(%#v)\n", spec)
	for name, budget := range map[string]int{"Large": 0, "Small": 64} {
		files, err := generator.Generate(generator.Config{Curve: spec, Package: "p", Name: name, With: all, TableBytes: budget})
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			module.Write(file.Name, string(file.Content))
		}
		driver += driverFor(name, all, "curve", name)
	}
	module.Write("driver_test.go", driver)
	module.Test(nil, ".")
}
