using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Models.Tests.Studies;

internal static class DataFiles
{
    public static double[] Values(string name) =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", name + ".csv"))
                .Skip(1)
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture))
                .Order(),
        ];

    public static Sample Complete(string name) => Sample.FromValues(Values(name));

    /// <summary>A file with the columns lower, upper and count.</summary>
    public static Sample Bounds(string name) =>
        Sample.FromObservations(
            File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", name + ".csv"))
                .Skip(1)
                .Select(line =>
                    line.Split(',')
                        .Select(cell => cell == "" ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture))
                        .ToArray()
                )
                .Select(row =>
                    Observation.Between(
                        row[0] ?? double.NegativeInfinity,
                        row[1] ?? double.PositiveInfinity,
                        (long)row[2]
                    )
                )
        );

    public static Sample Censor(double[] sorted, int below, int above) =>
        Sample.FromObservations([
            .. sorted[below..^above].Select(x => Observation.Exact(x)),
            Observation.LeftCensored(sorted[below], below),
            Observation.RightCensored(sorted[^(above + 1)], above),
        ]);
}
