using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>Units that are left-censored up to one bound, and right-censored above another.</summary>
internal readonly record struct Window(double From, double To, long Units)
{
    /// <summary>The windows of all of a sample's units.</summary>
    public static List<Window> Of(Sample sample)
    {
        Observation[] rows = [.. sample.GetObservations()];

        // Current status: each unit is looked at once, and its bound is that time.
        if (sample.Exact.Length + sample.IntervalCensored.Length == 0)
        {
            return
            [
                .. from row in rows
                group row.Count by double.IsFinite(row.Lower) ? row.Lower : row.Upper into time
                orderby time.Key
                select new Window(time.Key, time.Key, time.Sum()),
            ];
        }

        List<(double Bound, long Units)> starts = Ends(rows.Select(row => (-row.Upper, -row.Lower, row.Count)));
        starts.Reverse();
        return Pair(
            starts.ConvertAll(start => (-start.Bound, start.Units)),
            Ends(rows.Select(row => (row.Lower, row.Upper, row.Count)))
        );
    }

    // A unit that failed would have been censored at some later time. The Kaplan–Meier estimate of the censoring times
    // shares those units equally among all that ran longer, and the shares are rounded to whole units.
    private static List<(double Bound, long Units)> Ends(IEnumerable<(double Lower, double Upper, long Count)> rows)
    {
        (double Time, bool IsCensored, long Count)[] exits =
        [
            .. rows.Select(row =>
                    double.IsFinite(row.Upper) ? (row.Upper, false, row.Count) : (row.Lower, true, row.Count)
                )
                .Order(),
        ];
        long total = exits.Sum(exit => exit.Count);
        long running = total;
        long placed = 0;
        double uncensored = total;
        List<(double, long)> ends = [];
        foreach ((double time, bool isCensored, long count) in exits)
        {
            if (isCensored)
            {
                uncensored *= (double)(running - count) / running;
                long units = total - (long)Math.Round(uncensored) - placed;
                ends.Add((time, units));
                placed += units;
            }

            running -= count;
        }

        ends.Add((double.PositiveInfinity, total - placed));
        return ends;
    }

    // The sample does not say which start goes with which end. In rising order they cross least.
    private static List<Window> Pair(List<(double Bound, long Units)> starts, List<(double Bound, long Units)> ends)
    {
        List<Window> windows = [];
        int next = 0;
        (double Bound, long Units) start = default;
        foreach ((double end, long units) in ends)
        {
            for (long left = units; left > 0; )
            {
                if (start.Units == 0)
                    start = starts[next++];
                long taken = Math.Min(left, start.Units);
                if (taken > 0)
                    windows.Add(new(Math.Min(start.Bound, end), end, taken));
                left -= taken;
                start.Units -= taken;
            }
        }

        return windows;
    }
}
