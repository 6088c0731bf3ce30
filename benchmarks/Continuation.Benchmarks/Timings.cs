using System.Diagnostics;
using System.Globalization;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;

namespace Continuation.Benchmarks;

/// <summary>The library's side of the comparisons with other tools and with the release.</summary>
internal static class Timings
{
    private const double WarmUpSeconds = 2.5;

    // Short beside the drifts in a machine's pace, which two processes that take turns then meet alike.
    private const double TurnSeconds = 0.1;

    /// <summary>Prints one line: the seconds that each action takes, then the work's counts.</summary>
    public static int Print(string[] words) => WarmedUp(words, work => Print(work, WarmUpSeconds, leastRounds: 3));

    /// <summary>Prints such a line when warm, and another, from a short turn, for each line of input.</summary>
    public static int PrintTurns(string[] words) => WarmedUp(words, work =>
        {
            do Print(work, TurnSeconds, leastRounds: 1);
            while (Console.ReadLine() is not null);
        });

    private static int WarmedUp(string[] words, Action<Work> measure)
    {
        Work? work = words switch
        {
            ["fits", string model, string file] => Fits(Distributions.All.Single(m => m.Name == model), file),
            ["large", string count] => Large(int.Parse(count, CultureInfo.InvariantCulture)),
            ["watson"] => Watson(),
            ["kernels"] => Kernels(),
            _ => null,
        };
        if (work is null)
        {
            Console.WriteLine("time|turns fits MODEL FILE | large COUNT | watson | kernels");
            return 2;
        }

        Medians(work.Actions, WarmUpSeconds, leastRounds: 1);
        measure(work);
        return 0;
    }

    private static void Print(Work work, double seconds, int leastRounds)
    {
        double[] numbers =
        [
            .. Medians(work.Actions, seconds, leastRounds).Select(time => time / work.Items),
            .. work.Counts,
        ];
        Console.WriteLine(string.Join(' ', numbers.Select(n => n.ToString("R", CultureInfo.InvariantCulture))));
    }

    // The file has the columns sample, x and perhaps status. Making each sample from its unsorted rows is part of the
    // time.
    private static Work Fits(ILikelihoodModel model, string file)
    {
        Observation[][] groups =
        [
            .. File.ReadLines(file)
                .Skip(1)
                .Select(line => line.Split(','))
                .GroupBy(
                    cells => cells[0],
                    cells =>
                    {
                        double x = double.Parse(cells[1], CultureInfo.InvariantCulture);
                        return cells is [_, _, "0"] ? Observation.RightCensored(x) : Observation.Exact(x);
                    }
                )
                .Select(group => group.ToArray()),
        ];
        bool isComplete = groups.All(group => group.All(row => row.Lower == row.Upper));
        double[][] values = [.. groups.Select(group => group.Select(row => row.Lower).ToArray())];
        void FitAll()
        {
            for (int i = 0; i < groups.Length; i++)
                model.Fit(isComplete ? Sample.FromValues(values[i]) : Sample.FromObservations(groups[i]));
        }

        return new([FitAll]) { Items = groups.Length };
    }

    private static Work Large(int count)
    {
        double[] values = Workloads.Maxima(count);
        Action Fit(int threads) =>
            () => Distributions.Gev.Fit(Sample.FromValues(values, threads), new() { Threads = threads });
        return new([() => Workloads.BarePass(values), Fit(1), Fit(2)]);
    }

    private static Work Watson()
    {
        TracedPath path = Workloads.TraceWatson();
        return new([() => Workloads.TraceWatson()])
        {
            Counts = [path.Statistics.Evaluations, path.TurningPoints.Count],
        };
    }

    private static Work Kernels()
    {
        var kernels = new KernelBenchmarks { Count = 10_000 };
        kernels.Setup();
        return new([() => kernels.Gev(), () => kernels.PluginGev()]);
    }

    // Runs the actions by turns, so that a change in the machine's pace touches them alike.
    private static double[] Medians(Action[] actions, double seconds, int leastRounds)
    {
        List<double>[] times = [.. actions.Select(_ => new List<double>())];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds || times[0].Count < leastRounds; )
        {
            for (int i = 0; i < actions.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                actions[i]();
                times[i].Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return [.. times.Select(all => all.Order().ElementAt(all.Count / 2))];
    }

    private sealed record Work(Action[] Actions)
    {
        /// <summary>How many fits each action makes. Times are given for one.</summary>
        public int Items { get; init; } = 1;

        public double[] Counts { get; init; } = [];
    }
}
