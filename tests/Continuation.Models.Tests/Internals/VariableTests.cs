using Continuation.Models.Densities;
using Continuation.Models.Prediction;
using Continuation.Models.Simulation;
using MathNet.Numerics;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

public class VariableTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(1.2)]
    [InlineData(5)]
    [InlineData(1e100)]
    public void Students_tail_matches_the_closed_forms_for_one_and_two_degrees_of_freedom(double t)
    {
        double root = Math.Sqrt(2 + (t * t)),
            tail = 1 / (root * (root + t));

        Close(Math.Log(Math.Atan2(1, t) / Math.PI), new StudentVariable(1).LogSurvival(t), 1e-13);
        Close(Math.Log(tail), new StudentVariable(2).LogSurvival(t), 1e-13);
        Close(t, new StudentVariable(2).InverseSurvival(tail), 1e-11);
    }

    [Theory]
    [InlineData(0.19)]
    [InlineData(0.21)]
    [InlineData(-0.19)]
    [InlineData(-0.3)]
    [InlineData(2)]
    public void At_lambda_one_the_moments_are_those_of_a_power_of_an_exponential(double kappa)
    {
        double Raw(int k) => SpecialFunctions.Gamma(1 + (k * kappa));
        double variance = Raw(2) - (Raw(1) * Raw(1)),
            third = Raw(3) - (3 * Raw(1) * variance) - Math.Pow(Raw(1), 3);
        var moments = new LogGammaMoments(kappa, new(1));

        Close(Math.Log(Raw(1)) / kappa, moments.MeanPoint, 1e-12);
        Close(Math.Log(Math.Sqrt(variance) / Math.Abs(kappa)), moments.LogStdDev, 1e-12);
        Close(Math.Sign(kappa) * third / Math.Pow(variance, 1.5), moments.Skewness, 1e-11);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3.3)]
    [InlineData(3.5)]
    [InlineData(39.5)]
    [InlineData(41)]
    public void At_lambda_one_the_log_hazard_is_w_in_every_regime(double w) =>
        Close(w, new LogGammaVariable(1).LogHazard(w), 1e-13);

    [Theory]
    [InlineData(-600)]
    [InlineData(-0.8)]
    [InlineData(-0.6)]
    [InlineData(3)]
    [InlineData(700)]
    public void A_Box_Cox_map_from_zero_is_the_exponential_with_all_its_digits(double w)
    {
        var map = new BoxCoxMap(1, 1, 1);

        Close(1, map.FromStandard(w) / Math.Exp(w), 1e-14);
        Close(w, map.ToStandard(Math.Exp(w)), 1e-15);
    }

    [Fact]
    public void Running_moments_match_two_passes()
    {
        double[][] rows = [.. Enumerable.Range(1, 25).Select(i => new[] { 100 + Math.Sin(i), Math.Sqrt(i) - 2 })];
        var running = new RunningMoments(2);
        foreach (double[] row in rows)
            running.Add(row);
        double n = rows.Length,
            meanX = rows.Average(row => row[0]),
            meanY = rows.Average(row => row[1]);
        double Central(int j, int k) => rows.Average(row => Math.Pow(row[0] - meanX, j) * Math.Pow(row[1] - meanY, k));
        double spread =
            Central(2, 2) + (((Central(2, 0) * Central(0, 2)) - (Math.Pow(Central(1, 1), 2) * (n - 2))) / (n - 1));

        Close(meanX, running.Mean(0).Value, 1e-14);
        Close(Math.Sqrt(Central(2, 0) / (n - 1)), running.Mean(0).Error, 1e-12);
        Close(Central(1, 1) * n / (n - 1), running.Covariance(1, 0).Value, 1e-12);
        Close(Math.Sqrt(spread / n), running.Covariance(1, 0).Error, 1e-12);
    }
}
