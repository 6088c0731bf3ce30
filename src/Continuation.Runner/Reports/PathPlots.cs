using System.Text;
using Continuation.Paths;
using Continuation.Runner.Input;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>Each coordinate of a path against t, with its events marked, as in Hirose's figures.</summary>
internal static class PathPlots
{
    private const int MostPaths = 12;
    private const int MostCoordinates = 6;
    private const string Key =
        "A path starts from the simpler model at t = 0. The likelihood is stationary where t = 1.";

    /// <summary>The stages that have a length. The two directions from one start make one path.</summary>
    public static List<(string Name, List<Stage> Stages)> Paths(IEnumerable<Stage> stages)
    {
        List<(string Name, List<Stage> Stages)> paths = [];
        foreach (Stage stage in stages.Where(stage => stage.Path.Points.Count > 1))
        {
            if (
                paths is [.., (var name, [var only])]
                && only.Name == $"{name}, forward"
                && stage.Name == $"{name}, backward"
            )
                paths[^1].Stages.Add(stage);
            else
                paths.Add((Undirected(stage.Name), [stage]));
        }

        return paths;
    }

    /// <summary>Two coordinates along each stage, with a break between stages.</summary>
    public static IEnumerable<(double X, double Y)> Lines(IEnumerable<Stage> stages, string x, string y) =>
        stages.SelectMany(stage =>
            stage.Path.Points.Select(point => (Read(point, x), Read(point, y))).Append((double.NaN, double.NaN))
        );

    public static string Write(IEnumerable<Stage> stages)
    {
        List<(string Name, List<Stage> Stages)> paths = Paths(stages);
        var html = new StringBuilder();
        foreach ((string title, List<Stage> path) in paths.Take(MostPaths))
        {
            IReadOnlyList<string> names = path[0].Path.Points[0].Names;
            if (names.Count < 2)
                continue;
            string driver = names.Contains("t") ? "t" : names[^1];
            bool IsConstant(int i) =>
                path.All(stage =>
                    stage.Path.Points.All(point => i < point.Names.Count && point[i] == path[0].Path.Points[0][i])
                );
            ILookup<bool, int> constant = Enumerable
                .Range(0, names.Count)
                .Where(i => names[i] != driver)
                .ToLookup(IsConstant);
            string[] others = [.. constant[false].Select(i => names[i])];
            bool isSearch = driver == "t" && names.Contains("logLikelihood");
            html.Append(Markup.Element("h3", $"Path: {Markup.Shorten(title, 200)}"));
            if (isSearch && path == paths[0].Stages)
                html.Append(Markup.Element("p", Key, "note"));
            html.Append(
                Plot.Grid(others.Take(MostCoordinates).Select(name => Draw([.. path], driver, name, isSearch)))
            );
            if (constant[true].Any())
            {
                string values = InputMessages.List(
                    constant[true].Select(i => $"{names[i]} = {NumberText.Number(path[0].Path.Points[0][i])}")
                );
                html.Append(Markup.Element("p", $"Constant along this path: {values}.", "note"));
            }

            if (others.Length > MostCoordinates)
                html.Append(
                    Markup.Element(
                        "p",
                        $"Only the first {MostCoordinates} of {others.Length} coordinates are drawn.",
                        "note"
                    )
                );
        }

        if (paths.Count > MostPaths)
            html.Append(Markup.Element("p", $"Only the first {MostPaths} of {paths.Count} paths are drawn.", "note"));
        return html.ToString();
    }

    private static Plot Draw(Stage[] stages, string driver, string name, bool isSearch)
    {
        (double X, double Y)[] line = [.. Lines(stages, driver, name)];
        PathEvent[] events = [.. stages.SelectMany(stage => stage.Path.Events)];
        (double X, double Y) At(PathPoint point) => (Read(point, driver), Read(point, name));
        double[] ts = [.. line.Select(point => point.X).Where(double.IsFinite).Append(0).Append(1)];
        PlotAxis x = isSearch
            ? PlotAxis.Spanning("t", ts.Min(), ts.Max(), 0, 1)
            : PlotAxis.Of(driver, line.Select(point => point.X));
        string title = name == "logLikelihood" ? "log-likelihood" : name;
        var plot = new Plot($"{title} against {driver}", x, PlotAxis.Of(title, line.Select(point => point.Y)));
        if (isSearch)
            plot.Add(Shape.Dotted, PlotColour.Data, "t = 1", [(1, plot.Y.Value(0)), (1, plot.Y.Value(1))]);
        plot.Add(Shape.Line, PlotColour.Fit, null, line)
            .Add(Shape.Ring, PlotColour.Fit, "start", stages.Select(stage => At(stage.Path.Points[0])));
        foreach (IGrouping<(Shape Shape, string Colour, string Label), PathEvent> alike in events.GroupBy(Mark))
            plot.Add(alike.Key.Shape, alike.Key.Colour, alike.Key.Label, alike.Select(found => At(found.Point)));
        int finite = line.Count(point => double.IsFinite(point.X) && double.IsFinite(point.Y));
        return plot.Remark(
            finite < stages.Sum(stage => stage.Path.Points.Count)
                ? "Points without a finite value are not drawn."
                : null
        );
    }

    private static (Shape, string, string) Mark(PathEvent found) =>
        found.Kind switch
        {
            PathEventKind.TurningPoint => (Shape.Diamond, PlotColour.Of(2), "turning point"),
            PathEventKind.Maximum => (Shape.Disc, PlotColour.Accent, "maximum"),
            PathEventKind.Saddle => (Shape.Cross, PlotColour.Data, "saddle"),
            PathEventKind.Boundary => (
                Shape.Square,
                PlotColour.Of(3),
                found.Name is null ? "boundary" : $"boundary: {found.Name}"
            ),
            PathEventKind.BranchPoint => (Shape.Triangle, PlotColour.Accent, "branch point"),
            _ => (
                Shape.Disc,
                PlotColour.Data,
                PathFile.NameOf(found.Kind) + (found.Name is null ? "" : $": {found.Name}")
            ),
        };

    private static double Read(PathPoint point, string name) => point.Names.Contains(name) ? point[name] : double.NaN;

    private static string Undirected(string name) =>
        name.EndsWith(", forward", StringComparison.Ordinal) || name.EndsWith(", backward", StringComparison.Ordinal)
            ? name[..name.LastIndexOf(',')]
            : name;
}
