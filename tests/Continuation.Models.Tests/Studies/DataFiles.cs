using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Models.Tests.Studies;

internal static class DataFiles
{
    public static double[] Values(string name) =>
    [
        .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", name + ".csv")).Skip(1)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture)).Order(),
    ];

    public static Sample Complete(string name) => Sample.FromValues(Values(name));

    public static Sample Censor(double[] sorted, int below, int above) => Sample.FromObservations([
        .. sorted[below..^above].Select(x => Observation.Exact(x)),
        Observation.LeftCensored(sorted[below], below),
        Observation.RightCensored(sorted[^(above + 1)], above)]);
}
