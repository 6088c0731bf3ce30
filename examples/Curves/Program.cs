namespace Continuation.Examples.Curves;

internal static class Program
{
    private static void Main()
    {
        Tour.Folds(Console.Out);
        Tour.Walk(Console.Out);
        Tour.Root(Console.Out);
        Tour.Branch(Console.Out);
        Tour.Large(Console.Out);
        Tour.Save(Console.Out);
    }
}
