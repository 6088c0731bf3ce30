using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Simulation;

/// <summary>
/// Censoring that does not depend on the values. Each unit has a <see cref="Window"/>, and a value within it is
/// recorded as a random one of the sample's was: exactly, or by its class on a <see cref="Grid"/>.
/// </summary>
internal sealed class FixedWindows : SamplingScheme
{
    private static readonly Grid WholeNumbers = new(0, 1);

    private readonly List<Window> windows;
    private readonly double last;
    private readonly bool isDiscrete;

    // The ways of recording, where null is exact, and the number of the sample's units before each.
    private readonly List<Grid?> grids = [];
    private readonly List<double> unitsBefore = [0];

    public FixedWindows(Sample sample, bool isDiscrete)
    {
        windows = Window.Of(sample);
        last = sample.Maximum;
        this.isDiscrete = isDiscrete;
        void Add(Grid? grid, double units)
        {
            grids.Add(grid);
            unitsBefore.Add(unitsBefore[^1] + units);
        }

        if (sample.Exact.Length > 0)
            Add(isDiscrete ? WholeNumbers : null, sample.Exact.Units);
        ObservationGroup intervals = sample.IntervalCensored;
        if (intervals.Length > 0 && Grid.Through(intervals) is { } common)
        {
            Add(common, intervals.Units);
            return;
        }

        for (int i = 0; i < intervals.Length; i++)
            Add(new(intervals.Values[i], intervals.UpperValues[i]), intervals.Counts[i]);
    }

    public override Func<Random, Sample?> For(Distribution member, CancellationToken cancellation)
    {
        // Units that never fail cannot have been watched for ever.
        double latest = member.MassAtInfinity > 0 ? last : double.PositiveInfinity;
        Stretch[] stretches =
        [
            .. windows.Select(window => new Stretch(
                Mark.At(member, window.From),
                Mark.At(member, Math.Min(window.To, latest)),
                window.Units
            )),
        ];
        return random => new Replicate(this, member, random, cancellation).Draw(stretches);
    }

    /// <summary>A value, and the chance of one that is no greater.</summary>
    private readonly record struct Mark(double X, double P)
    {
        public static Mark At(Distribution member, double x) =>
            new(x, double.IsFinite(x) ? member.CumulativeDistribution(x) : Math.Max(0, Math.Sign(x)));
    }

    private readonly record struct Stretch(Mark From, Mark To, long Units)
    {
        public double Chance => To.P - From.P;
    }

    private sealed class Replicate(
        FixedWindows scheme,
        Distribution member,
        Random random,
        CancellationToken cancellation
    )
    {
        private readonly SampleBuilder builder = new();
        private readonly Stack<Stretch> pending = new();
        private bool isFinite = true;

        public Sample? Draw(Stretch[] windows)
        {
            foreach (Stretch window in windows)
            {
                long below = BinomialDraw.Share(random, window.Units, window.From.P, 1);
                long within = BinomialDraw.Share(random, window.Units - below, window.Chance, 1 - window.From.P);
                long above = window.Units - below - within;
                if (below > 0)
                    builder.Add(Observation.LeftCensored(window.From.X, below));
                if (above > 0)
                    builder.Add(Observation.RightCensored(window.To.X, above));
                Record(window with { Units = within }, 0, scheme.grids.Count);
            }

            return isFinite ? builder.Build() : null;
        }

        // Shares the units among the ways of recording from first up to end, by halves.
        private void Record(Stretch stretch, int first, int end)
        {
            if (stretch.Units == 0)
                return;
            if (end - first > 1)
            {
                int middle = (first + end) / 2;
                List<double> before = scheme.unitsBefore;
                long units = BinomialDraw.Share(
                    random,
                    stretch.Units,
                    before[middle] - before[first],
                    before[end] - before[first]
                );
                Record(stretch with { Units = units }, first, middle);
                Record(stretch with { Units = stretch.Units - units }, middle, end);
            }
            else if (scheme.grids[first] is { } grid)
            {
                RecordClasses(stretch, grid);
            }
            else
            {
                for (long i = 0; i < stretch.Units && TryDraw(stretch, out double value); i++)
                    builder.Add(value);
            }
        }

        // One unit picks a class, and the others fall below, in or above it. So the work grows with the classes alone.
        private void RecordClasses(Stretch whole, Grid grid)
        {
            pending.Push(whole);
            while (pending.TryPop(out Stretch stretch))
            {
                if (stretch.Units == 0 || !TryDraw(stretch, out double value))
                    continue;
                (double lower, double upper) = grid.ClassOf(value);
                double Within(double cut) =>
                    Math.Clamp(scheme.isDiscrete ? Math.Floor(cut) : cut, stretch.From.X, stretch.To.X);
                Mark from = Mark.At(member, Within(lower));
                Mark to = Mark.At(member, Within(upper));
                long others = stretch.Units - 1;
                long below = BinomialDraw.Share(random, others, from.P - stretch.From.P, stretch.Chance);
                long above = BinomialDraw.Share(random, others - below, stretch.To.P - to.P, stretch.To.P - from.P);
                builder.Add(
                    Observation.Between(grid == WholeNumbers ? to.X : from.X, to.X, stretch.Units - below - above)
                );
                pending.Push(new(stretch.From, from, below));
                pending.Push(new(to, stretch.To, above));
            }
        }

        private bool TryDraw(Stretch stretch, out double value)
        {
            cancellation.ThrowIfCancellationRequested();
            value =
                stretch.Chance == 1
                    ? member.Draw(random)
                    : member.Quantile(
                        Math.Min(stretch.To.P, stretch.From.P + (UnitInterval.Draw(random) * stretch.Chance))
                    );
            value = Math.Min(Math.Max(value, stretch.From.X), stretch.To.X);
            return isFinite &= double.IsFinite(value);
        }
    }
}
