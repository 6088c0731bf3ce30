namespace Continuation.Examples.Likelihoods;

internal static class Program
{
    private static void Main()
    {
        Regressions.Logistic(Console.Out);
        Regressions.NegativeBinomial(Console.Out);
    }
}
