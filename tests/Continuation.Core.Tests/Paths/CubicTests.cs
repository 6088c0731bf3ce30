using Continuation.Paths;

namespace Continuation.Core.Tests.Paths;

public class CubicTests
{
    // 16u³ − 24u² + 9u, whose slope is 48(u − ¼)(u − ¾).
    private static readonly Cubic Wave = new(0, 1, 9, 9);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(2.5)]
    public void It_reproduces_a_cubic_within_and_beyond_its_ends(double u)
    {
        Assert.Equal((16 * u * u * u) - (24 * u * u) + (9 * u), Wave.At(u), 1e-13);
        Assert.Equal(48 * (u - 0.25) * (u - 0.75), Wave.SlopeAt(u), 1e-13);
    }

    [Fact]
    public void Its_extrema_and_inflection_are_exact()
    {
        Assert.Equal((0.25, 0.75), Wave.Extrema());
        Assert.Equal(0.5, Wave.Inflection);
    }

    [Fact]
    public void A_parabola_has_one_extremum_and_a_monotone_cubic_has_none()
    {
        (double first, double second) = new Cubic(0, 0, 1, -1).Extrema();

        Assert.Equal(0.5, Assert.Single([first, second], double.IsFinite));
        Assert.Equal((double.NaN, double.NaN), new Cubic(0, 2, 1, 4).Extrema());
    }

    [Theory]
    [InlineData(1, 0.001)]
    [InlineData(1, 0.5)]
    [InlineData(-1, 0.9)]
    public void A_crossing_of_the_cube_is_the_cube_root(int sign, double value) =>
        Assert.Equal(Math.Cbrt(value), new Cubic(0, sign, 0, 3 * sign).Crossing(sign * value), 1e-9);
}
