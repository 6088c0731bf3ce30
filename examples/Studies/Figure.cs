using System.Globalization;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>A measured figure beside the printed one.</summary>
/// <param name="Measured">The figure and its Monte Carlo error.</param>
/// <param name="Spread">
/// The standard deviation of one replicate's contribution, from which the paper's error follows.
/// </param>
/// <param name="Printed">The paper's figure with its digits; null if there is none or the scan has lost it.</param>
public sealed record Figure(MonteCarloEstimate Measured, double Spread, string? Printed)
{
    public static Figure Exact(double value, string? printed) => new(new(value, 0), 0, printed);

    public static Figure Mean(IEnumerable<double> values, string? printed = null)
    {
        double[] all = [.. values];
        double mean = all.Average(),
            spread = Math.Sqrt(all.Sum(x => (x - mean) * (x - mean)) / (all.Length - 1));
        return new(new(mean, spread / Math.Sqrt(all.Length)), spread, printed);
    }

    public static Figure Covariance(double[] first, double[] second, string? printed)
    {
        (double a, double b, double n) = (first.Average(), second.Average(), first.Length);
        return Mean(first.Zip(second, (x, y) => (x - a) * (y - b) * n / (n - 1)), printed);
    }

    // A share of 0 or 1 shows no spread, so the spread is taken midway between the two figures.
    public static Figure Share(IEnumerable<bool> events, string? printed = null)
    {
        bool[] all = [.. events];
        MonteCarloEstimate share = MonteCarloEstimate.Share(all.Count(happened => happened), all.Length);
        double middle = printed is null ? share.Value : (share.Value + Parse(printed)) / 2;
        return new(share, Math.Sqrt(middle * (1 - middle)), printed);
    }

    /// <summary>Splits a row of printed figures. A question mark stands for one that the scan has lost.</summary>
    public static string?[] Read(string row) =>
        [.. row.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(text => text == "?" ? null : text)];

    public static double Parse(string? text) => double.Parse(text!, CultureInfo.InvariantCulture);

    /// <summary>The difference beyond the paper's rounding, in standard errors of both studies together.</summary>
    public double Distance(int printedReplicates)
    {
        double rounding = 0.5 * Math.Pow(10, Printed!.IndexOf('.') + 1 - Printed.Length);
        double excess = Math.Abs(Measured.Value - Parse(Printed)) - rounding;
        return excess <= 0 ? 0 : excess / double.Hypot(Measured.Error, Spread / Math.Sqrt(printedReplicates));
    }
}
