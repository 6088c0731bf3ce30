namespace Continuation.Paths;

/// <summary>An event within the current step.</summary>
internal readonly record struct Occurrence(
    PathEventKind Kind,
    int Coordinate,
    EventRule? Rule,
    Node Node,
    double Fraction
);

/// <summary>Finds the events of one step and hands them out in the order of the path.</summary>
internal sealed class EventQueue(EventLocator locator, int unknowns)
{
    private readonly List<Occurrence> pending = [];
    private readonly List<Node> nodes = [];
    private EventRule[] rules = [];
    private double[] tests = [];
    private int taken;

    public void Reset(EventRule[] watched, Node start)
    {
        rules = watched;
        if (tests.Length != 2 * rules.Length)
            tests = new double[2 * rules.Length];
        for (int i = 0; i < rules.Length; i++)
            tests[i] = rules[i].Test(start);
        pending.Clear();
        taken = 0;
    }

    /// <summary>Queues the step's events. False if one could not be located, and the step should be shorter.</summary>
    public bool TryCollect(in Segment step)
    {
        pending.Clear();
        taken = 0;
        Span<double> atEnd = tests.AsSpan(rules.Length);
        for (int i = 0; i < rules.Length; i++)
        {
            EventRule rule = rules[i];
            double before = tests[i],
                after = atEnd[i] = rule.Test(step.To);
            if (!(before < 0 ? after >= 0 : before > 0 && after <= 0) || locator.IsNoise(rule, before, after))
                continue;
            Node node = after == 0 ? step.To : FreeNode();
            double fraction = after == 0 ? 1 : locator.Locate(step, rule, before, after, node);
            if (double.IsNaN(fraction))
                return Abandon();
            Add(new(rule.Kind, rule.Coordinate, rule, node, fraction));
        }

        if (step.To.Orientation != step.From.Orientation)
        {
            Node node = FreeNode();
            double fraction = locator.LocateBranchPoint(step, node);
            if (double.IsNaN(fraction))
                return Abandon();
            Add(new(PathEventKind.BranchPoint, -1, null, node, fraction));
        }

        atEnd.CopyTo(tests);
        return true;
    }

    public void Add(Occurrence occurrence)
    {
        int place = pending.Count;
        while (place > 0 && pending[place - 1].Fraction > occurrence.Fraction)
            place--;
        pending.Insert(place, occurrence);
    }

    public Occurrence? Take() => taken < pending.Count ? pending[taken++] : null;

    private bool Abandon()
    {
        pending.Clear();
        return false;
    }

    private Node FreeNode()
    {
        while (nodes.Count <= pending.Count)
            nodes.Add(new Node(unknowns));
        return nodes[pending.Count];
    }
}
