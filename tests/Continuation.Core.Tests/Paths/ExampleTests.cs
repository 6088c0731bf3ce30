using System.Globalization;
using Continuation.Examples.Curves;

namespace Continuation.Core.Tests.Paths;

public class ExampleTests
{
    // The folds are at x = (1 ∓ √½)/2, and Da = x·e⁻⁸ˣ/(1 − x).
    [Fact]
    public void The_reactor_ignites_and_goes_out() =>
        Assert.Equal(
            [
                "TurningPoint (Da) at x = 0.1464466, Da = 0.05316686",
                "TurningPoint (Da) at x = 0.8535534, Da = 0.006309619",
                "Boundary (Da) at x = 0.9965637, Da = 0.1",
            ],
            Run(Tour.Folds)
        );

    [Fact]
    public void The_circle_meets_its_diagonal_twice() =>
        Assert.Equal(["x1 = 0.7071068, t = 0.7071068", "x1 = -0.7071068, t = -0.7071068", "Closed"], Run(Tour.Walk));

    [Fact]
    public void The_homotopy_finds_the_root() => Assert.Equal(["Root: 5, 4"], Run(Tour.Root));

    // 1.895494 solves θ = 2 sin θ.
    [Fact]
    public void The_rod_buckles() =>
        Assert.Equal(["BranchPoint at angle = 0, load = 1", "angle = 1.895494, load = 2"], Run(Tour.Branch));

    [Fact]
    public void Bratu_folds() => Assert.Equal(["Fold: 3.51383"], Run(Tour.Large));

    [Fact]
    public void The_saved_path_becomes_a_table() =>
        Assert.Equal(["stage,event,eventName,s,x1,t", "line,,,0,1,0"], Run(Tour.Save)[..2]);

    private static string[] Run(Action<TextWriter> example)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var output = new StringWriter();
        example(output);
        return output.ToString().ReplaceLineEndings("\n").TrimEnd().Split('\n');
    }
}
