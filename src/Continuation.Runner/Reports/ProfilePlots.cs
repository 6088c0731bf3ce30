using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>The log-likelihood against one parameter, with every candidate marked.</summary>
internal static class ProfilePlots
{
    private const string Height = "logLikelihood";

    // How far below the lowest candidate a profile is still of interest.
    private const double Depth = 6;

    /// <summary>
    /// The search's paths in the fitted model. With parameters fixed they are the free model's, and would mislead.
    /// </summary>
    public static Stage[] OwnStages(FitResult fit) =>
        fit.Fixed.Count > 0 ? [] : [.. fit.Stages.Where(stage => IsPathIn(fit.Model, stage))];

    /// <summary>
    /// The search's paths against each shape, or the last shape's own profile if the search needed no path.
    /// </summary>
    public static IEnumerable<Plot> OfSearch(FitResult fit, ReportOptions options)
    {
        Parameter[] free =
        [
            .. fit.Model.Parameters.Where(p => p.Kind != ParameterKind.Direction && !fit.Fixed.ContainsKey(p.Name)),
        ];
        Parameter[] shapes = [.. free.Where(p => p.Kind is ParameterKind.Real or ParameterKind.Positive)];
        string[] names = [.. (shapes.Length > 0 ? shapes.TakeLast(2) : free.TakeLast(1)).Select(p => p.Name)];
        return OwnStages(fit).Length > 0
            ? names.Select(name => AlongSearch(fit, name))
            : names.TakeLast(1).SelectMany(name => OfParameter(fit, name, null, options));
    }

    /// <summary>A parameter's profile about the estimate; without an interior one, the search's paths.</summary>
    public static IEnumerable<Plot> OfParameter(
        FitResult fit,
        string name,
        ConfidenceInterval? interval,
        ReportOptions options
    )
    {
        if (fit.Outcome != Outcome.Interior)
            return OwnStages(fit).Length > 0 ? OfSearch(fit, options) : [];
        IReadOnlyList<Stage> sides = fit.Profile(
            Quantity.Parameter(name),
            Math.Max(ReportOptions.LeastProfileLevel, options.Level),
            options.Cancellation
        );
        if (sides is not [var down, var up] || down.Path.Points.Count + up.Path.Points.Count == 0)
            return [];
        (double X, double Y)[] line =
        [
            .. down.Path.Points.Reverse().Concat(up.Path.Points).Select(point => (point[name], point[Height])),
        ];
        Plot plot = Frame($"Profile likelihood of {name}", name, fit, line, name)
            .Add(Shape.Line, PlotColour.Fit, "profile", line);
        string what = interval?.Side == IntervalSide.Both ? "limits" : "one-sided limit";
        string label = FormattableString.Invariant($"{100 * interval?.Level:g10}% {what}");
        foreach (double limit in new[] { interval?.Lower, interval?.Upper }.OfType<double>())
            plot.Add(Shape.Dotted, PlotColour.Data, label, [(limit, plot.Y.Value(0)), (limit, plot.Y.Value(1))]);
        return [AddCandidates(plot, fit, name)];
    }

    /// <summary>Komori and Hirose's profile with its bounding curve, and τ between its bounds.</summary>
    public static IEnumerable<Plot> OfKomoriHirose(FitResult fit, IReadOnlyList<KomoriHirosePoint> points)
    {
        if (points.Count == 0)
            return [];
        (double X, double Y)[] Line(Func<KomoriHirosePoint, double?> y) =>
            [.. points.Select(point => (point.Lambda, y(point) ?? double.NaN))];
        (double X, double Y)[] line = Line(point => point.LogLikelihood);
        Plot profile = Frame("Komori and Hirose's profile", "lambda", fit, line, "shape")
            .Add(Shape.Line, PlotColour.Fit, "at the best tau", line)
            .Add(
                Shape.Dashes,
                PlotColour.Of(2),
                "at the upper bound of tau",
                Line(point => point.FAtUpperTau - (point.F - point.LogLikelihood))
            )
            .Remark($"Their F is the log-likelihood plus {NumberText.Number(points[0].F - points[0].LogLikelihood)}.");
        IEnumerable<KomoriHirosePoint> shown = points.Where(point => profile.X.Position(point.Lambda) is >= 0 and <= 1);
        PlotAxis taus = PlotAxis.Of("tau", shown.SelectMany(point => new[] { point.Tau, point.LowerTau }));
        Plot tau = new Plot("tau between its bounds", profile.X, taus)
            .Add(Shape.Line, PlotColour.Fit, "best tau", Line(point => point.Tau))
            .Add(Shape.Dashes, PlotColour.Of(2), "upper bound", Line(point => point.UpperTau))
            .Add(Shape.Dotted, PlotColour.Data, "lower bound", Line(point => point.LowerTau))
            .Remark("The threshold is −tau/lambda. At the lower bound it lies on the nearest value.");
        return [AddCandidates(profile, fit, "shape"), tau];
    }

    // A stage holds no model. Of what ModelIdentity compares, it shows the name and the parameters.
    private static bool IsPathIn(ILikelihoodModel model, Stage stage) =>
        stage.Path.Points is [var first, _, ..]
        && stage.Name.StartsWith($"{model.Name} from ", StringComparison.Ordinal)
        && first.Names.SkipWhile(name => name != Height).Skip(1).SequenceEqual(model.Parameters.Select(p => p.Name));

    private static Plot AlongSearch(FitResult fit, string name)
    {
        Stage[] stages = OwnStages(fit);
        Plot plot = Frame(
            $"Log-likelihood against {name}",
            name,
            fit,
            [.. PathPlots.Lines(stages, name, Height)],
            name
        );
        foreach ((int index, (string title, List<Stage> path)) in PathPlots.Paths(stages).Index())
        {
            string origin = title[(fit.Model.Name.Length + 1)..];
            plot.Add(
                Shape.Line,
                PlotColour.Of(index == 0 ? 0 : index + 1),
                origin,
                PathPlots.Lines(path, name, Height)
            );
        }

        return AddCandidates(plot, fit, name)
            .Remark("Each path of the search is the profile of the quantity that it sets free.");
    }

    // A profile can fall or climb without end, so the frame keeps to the heights near the candidates.
    private static Plot Frame(string title, string axis, FitResult fit, (double X, double Y)[] line, string parameter)
    {
        (double X, double Y)[] finite = [.. line.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))];
        double[] heights = [.. finite.Select(point => point.Y).DefaultIfEmpty()];
        double[] marks =
        [
            .. fit
                .Candidates.Append(fit.Floor)
                .OfType<Candidate>()
                .Select(c => c.LogLikelihood)
                .DefaultIfEmpty(heights.Max()),
        ];
        double reach = Math.Max(Depth, (marks.Max() - marks.Min()) / 2);
        double low = Math.Clamp(heights.Min(), marks.Min() - reach, marks.Min());
        double high = Math.Clamp(heights.Max(), marks.Max(), marks.Max() + reach);
        IEnumerable<double> xs = finite
            .Where(point => point.Y >= low)
            .Select(point => point.X)
            .Concat(
                fit.Candidates.Where(candidate => candidate.Outcome == Outcome.Interior)
                    .Select(candidate => Abscissa(candidate, parameter))
            );
        return new(title, PlotAxis.Of(axis, xs), PlotAxis.Linear("log-likelihood", low, high));
    }

    private static Plot AddCandidates(Plot plot, FitResult fit, string parameter)
    {
        int edges = 0;
        foreach (Candidate candidate in fit.Candidates)
        {
            bool isChosen = candidate == fit.Estimate;
            string role =
                isChosen ? "estimate"
                : candidate.Outcome == Outcome.Interior ? "other maximum"
                : candidate.Outcome.Name();
            double level = candidate.LogLikelihood;
            string height = NumberText.Likelihood(level).Replace('-', '−');
            double x = candidate.Outcome == Outcome.Interior ? Abscissa(candidate, parameter) : double.NaN;
            if (double.IsFinite(x))
                plot.Add(isChosen ? Shape.Disc : Shape.Ring, PlotColour.Accent, $"{role}, {height}", [(x, level)]);
            else
                plot.AddLevel(
                    Shape.Dashes,
                    isChosen ? PlotColour.Accent : PlotColour.Of(2 + edges++),
                    $"{role}: {candidate.Form.Name}, {height}",
                    level
                );
        }

        return fit is { Estimate: null, Floor: { } floor }
            ? plot.AddLevel(
                Shape.Dotted,
                PlotColour.Data,
                $"best simpler model: {floor.Form.Name}",
                floor.LogLikelihood
            )
            : plot;
    }

    private static double Abscissa(Candidate candidate, string name) =>
        candidate
            .Conventions.Where(entry => entry.Convention.IsFixable)
            .Select(entry => entry.Values)
            .Prepend(candidate.Parameters)
            .Select(values => values.Find(name))
            .FirstOrDefault(value => value is not null)
        ?? double.NaN;
}
