namespace NoiseValidation.Pipeline.Days;

/// <summary>Which of another stage's results for a day are read.</summary>
internal enum Portion
{
    Whole,

    /// <summary>Those just after the midnight that starts it.</summary>
    Head,

    /// <summary>Those just before the midnight that ends it.</summary>
    Tail,
}

internal sealed record Need(StageId Stage, DateOnly Day, Portion Portion);

/// <summary>What one stage has taken for one day. Its result can depend on nothing else but the code.</summary>
internal sealed class DayBasis(Study study)
{
    private readonly List<string> digests = [Product.Build];
    private readonly List<Need> needs = [];
    private bool isClosed;

    /// <summary>The results of earlier stages that it reads, on days that have data.</summary>
    public IReadOnlyList<Need> Needs => needs;

    /// <summary>Adds a digest to the fingerprint, for settings and inputs, which do not change during a run.</summary>
    public void Cover(string digest)
    {
        RequireOpen();
        digests.Add(digest);
    }

    public void Cover(Need need)
    {
        RequireOpen();
        if (study.Days.Contains(need.Day) && !needs.Contains(need))
        {
            needs.Add(need);
        }
    }

    /// <summary>After this nothing more can be taken, since the fingerprint may already have been used.</summary>
    public void Close() => isClosed = true;

    /// <summary>The fingerprint, with the earlier stages' results as they are now.</summary>
    public string Fingerprint()
    {
        List<string> parts = [.. digests];
        foreach (var need in needs)
        {
            // A neighbour with nothing near midnight counts as one that is not there, so its arrival redoes nothing.
            if (DigestOf(need) is { Length: > 0 } digest)
            {
                parts.Add($"{need.Stage} {need.Day.DayNumber} {digest}");
            }
        }

        return Digest.Of(parts);
    }

    private void RequireOpen()
    {
        if (isClosed)
        {
            throw new InvalidOperationException("A stage must take all its inputs in Prepare.");
        }
    }

    private string? DigestOf(Need need)
    {
        var record = study.Record(need.Stage, need.Day);
        return need.Portion switch
        {
            Portion.Head => record?.Head,
            Portion.Tail => record?.Tail,
            _ => record?.Output,
        };
    }
}
