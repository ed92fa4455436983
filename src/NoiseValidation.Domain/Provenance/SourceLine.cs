namespace NoiseValidation.Domain.Provenance;

/// <summary>Where a value was read. Lines count from 1; 0 means the file as a whole.</summary>
internal readonly record struct SourceLine(string File, int Line)
{
    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}
