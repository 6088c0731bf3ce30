using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

/// <summary>Compares with printed figures, to one unit of their last digit.</summary>
internal static class Digits
{
    public static void Equal(string printed, double actual)
    {
        int decimals = printed.Contains('.') ? printed.Length - printed.IndexOf('.') - 1 : 12;
        Assert.Equal(double.Parse(printed, CultureInfo.InvariantCulture), actual, Math.Pow(10, -decimals));
    }

    public static void Equal(Candidate estimate, string convention, double logLikelihood, params string[] printed)
    {
        Assert.Equal(logLikelihood, estimate.LogLikelihood, 1e-6);
        Assert.InRange(printed.Length, 1, estimate.In(convention).Values.Count());
        foreach (
            (string expected, double actual) in printed
                .Zip(estimate.In(convention).Values)
                .Where(pair => pair.First is not null)
        )
            Equal(expected, actual);
    }
}
