using System.Diagnostics;
using System.Globalization;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;

namespace Continuation.Benchmarks;

/// <summary>
/// The library's side of the comparison with other tools. Each call prints numbers on one line, seconds first.
/// </summary>
internal static class Timings
{
    public static int Print(string[] work)
    {
        double[]? numbers = work switch
        {
            ["fits", string model, string file] => Fits(Distributions.All.Single(m => m.Name == model), file),
            ["large", string count] => Large(int.Parse(count, CultureInfo.InvariantCulture)),
            ["watson"] => Watson(),
            ["kernels"] => Kernels(),
            _ => null,
        };
        Console.WriteLine(
            numbers is null
                ? "time fits MODEL FILE | large COUNT | watson | kernels"
                : string.Join(' ', numbers.Select(n => n.ToString("R", CultureInfo.InvariantCulture)))
        );
        return numbers is null ? 2 : 0;
    }

    // The file has the columns sample, x and perhaps status. Making each sample from its unsorted rows is part of the
    // time.
    private static double[] Fits(ILikelihoodModel model, string file)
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
        return
        [
            .. Medians(() =>
                {
                    for (int i = 0; i < groups.Length; i++)
                        model.Fit(isComplete ? Sample.FromValues(values[i]) : Sample.FromObservations(groups[i]));
                })
                .Select(seconds => seconds / groups.Length),
        ];
    }

    private static double[] Large(int count)
    {
        double[] values = Workloads.Maxima(count);
        Action Fit(int threads) =>
            () => Distributions.Gev.Fit(Sample.FromValues(values, threads), new() { Threads = threads });
        return Medians(() => Workloads.BarePass(values), Fit(1), Fit(2));
    }

    private static double[] Watson()
    {
        TracedPath path = Workloads.TraceWatson();
        return [.. Medians(() => Workloads.TraceWatson()), path.Statistics.Evaluations, path.TurningPoints.Count];
    }

    private static double[] Kernels()
    {
        var kernels = new KernelBenchmarks { Count = 10_000 };
        kernels.Setup();
        return Medians(() => kernels.Gev(), () => kernels.PluginGev());
    }

    // Runs the actions by turns, so that a change in the machine's pace touches them alike. The first seconds are the
    // warm-up.
    private static double[] Medians(params Action[] actions)
    {
        List<double>[] times = [.. actions.Select(_ => new List<double>())];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 5 || times[0].Count < 3; )
        {
            bool isWarm = clock.Elapsed.TotalSeconds > 2.5;
            for (int i = 0; i < actions.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                actions[i]();
                if (isWarm)
                    times[i].Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return [.. times.Select(all => all.Order().ElementAt(all.Count / 2))];
    }
}
