using System.Globalization;
using Continuation.Likelihood;
using Continuation.Models.Prediction;

namespace Continuation.Models.Tests.Prediction;

/// <summary>The values of Yang's paper, as printed or, where it is wrong, recomputed from its formulas.</summary>
public class YangPaperTests
{
    // The paper's σ is the estimate times 20/19.
    private static readonly LognormalPrediction AsPrinted = LognormalPrediction.FromEstimates(20, 4.1511, 1.9856);

    [Fact]
    public void Guidance_systems_from_the_data()
    {
        LognormalPrediction prediction = Read("guidance-systems");
        AssertDigits("4.151073", prediction.Mu);
        AssertDigits("1.886315", prediction.Sigma);
        AssertDigits("2.058569", "1958.893", prediction.ExactInterval(0.9));
        AssertDigits("2.264536", "1780.726", prediction.EqualTailedInterval(0.9));
        PredictionInterval shortest = Assert.Single(prediction.ShortestSet(0.9));
        Assert.Equal(0, shortest.Lower);
        AssertDigits("822.8884", shortest.Upper);
        AssertDigits("0.1370", prediction.PlugIn.Survival(500));
        AssertDigits("0.1492", prediction.Predictive.Survival(500));
        AssertDigits("0.001697", prediction.PlugIn.Hazard(500));
        AssertDigits("0.001527", prediction.Predictive.Hazard(500));
    }

    [Fact]
    public void The_printed_intervals_follow_from_the_printed_sigma()
    {
        // Half a unit in the last digit of the printed μ and σ moves these limits by up to 1.5e-4 of themselves.
        Assert.Equal(1, AsPrinted.ExactInterval(0.9).Lower / 1.7188, 1.5e-4);
        Assert.Equal(1, AsPrinted.ExactInterval(0.9).Upper / 2346.08, 1.5e-4);
        Assert.Equal(1, AsPrinted.EqualTailedInterval(0.9).Lower / 1.9003, 1.5e-4);
        Assert.Equal(1, AsPrinted.EqualTailedInterval(0.9).Upper / 2122.18, 1.5e-4);
        Assert.Equal(1, Assert.Single(AsPrinted.ShortestSet(0.9)).Upper / 941.62, 1.5e-4);
    }

    [Theory]
    [InlineData(1, "0.9817", "0.9726", "0.023013", "0.027345")]
    [InlineData(5, "0.8997", "0.8870", "0.019685", "0.019838")]
    [InlineData(10, "0.8241", "0.8128", "0.015807", "0.015581")]
    [InlineData(20, "0.7197", "0.7118", "0.011785", "0.011500")]
    [InlineData(40, "0.5920", "0.5887", "0.008257", "0.008004")]
    [InlineData(80, "0.4537", "0.4554", "0.005498", "0.005280")]
    [InlineData(150, "0.3325", "0.3386", "0.003668", "0.003473")]
    [InlineData(250, "0.2451", "0.2542", "0.002585", "0.002408")]
    [InlineData(500, "0.1493", "0.1613", "0.001568", "0.001418")]
    [InlineData(1000, "0.0825", "0.0953", "0.000929", "0.000808")]
    [InlineData(2000, "0.0412", "0.0527", "0.000540", "0.000448")]
    [InlineData(5000, "0.0139", "0.0222", "0.000257", "0.000198")]
    public void Table_4(double time, string plugIn, string predictive, string plugInHazard, string predictiveHazard)
    {
        AssertDigits(plugIn, AsPrinted.PlugIn.Survival(time));
        AssertDigits(predictive, AsPrinted.Predictive.Survival(time));
        AssertDigits(plugInHazard, AsPrinted.PlugIn.Hazard(time));
        AssertDigits(predictiveHazard, AsPrinted.Predictive.Hazard(time));
    }

    [Fact]
    public void The_shortest_set_for_bearings_has_two_pieces()
    {
        IReadOnlyList<PredictionInterval> set = Read("bearings").ShortestSet(0.9);
        Assert.Equal(2, set.Count);
        Assert.Equal(0, set[0].Lower);
        AssertDigits("1.154", set[0].Upper * 1e15);
        AssertDigits("108.5600", "331.3717", set[1]);
    }

    [Theory]
    [InlineData(10, "0.8804", "0.9363", "0.9852")]
    [InlineData(20, "0.8909", "0.9438", "0.9879")]
    [InlineData(50, "0.8965", "0.9476", "0.9892")]
    public void Coverage(int count, string at90, string at95, string at99)
    {
        var prediction = LognormalPrediction.FromEstimates(count, 3, 0.7);
        AssertDigits(at90, prediction.EqualTailedCoverage(0.9));
        AssertDigits(at95, prediction.EqualTailedCoverage(0.95));
        AssertDigits(at99, prediction.EqualTailedCoverage(0.99));
    }

    [Fact]
    public void Table_3_by_its_own_formula()
    {
        (double a, double b) = LognormalPrediction.FromEstimates(10, 3, 0.7).IntervalFactors(0.9);
        AssertDigits("7.5881", a);
        AssertDigits("6.6921", b);
    }

    private static LognormalPrediction Read(string name) =>
        LognormalPrediction.FromSample(
            Sample.FromValues([
                .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", name + ".csv")).Skip(1).Select(Parse),
            ])
        );

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertDigits(string expected, double actual) =>
        Assert.Equal(
            Parse(expected),
            actual,
            0.5 * Math.Pow(10, expected.IndexOf('.', StringComparison.Ordinal) + 1 - expected.Length)
        );

    private static void AssertDigits(string lower, string upper, PredictionInterval actual)
    {
        AssertDigits(lower, actual.Lower);
        AssertDigits(upper, actual.Upper);
    }
}
