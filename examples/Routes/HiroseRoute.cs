using System.Globalization;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;
using static System.FormattableString;

namespace Examples.Routes;

/// <summary>Example 1 of Hirose (1999), whose last path turns back in t before it reaches the maximum.</summary>
public static class HiroseRoute
{
    public static void Main() => Print(Console.Out);

    public static void Print(TextWriter output)
    {
        string file = Path.Combine(AppContext.BaseDirectory, "data", "kako-2.csv");
        double[] values =
        [
            .. File.ReadLines(file).Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];

        // <snippet hand-built-route>
        FitResult fit = Route
            .From(Distributions.GumbelMin)
            .Then(Distributions.GevMin)
            .Then(Distributions.Eggm4)
            .Fit(values);
        foreach (Stage stage in fit.Stages)
        {
            output.WriteLine(Invariant($"{stage.Name}: log L = {stage.Path.Points[^1]["logLikelihood"]:F6}"));
            foreach (PathEvent turn in stage.Path.TurningPoints)
                output.WriteLine(Invariant($"  turning point at t = {turn.Point["t"]:F6}"));
        }

        output.WriteLine(fit);
        // </snippet>
    }
}
