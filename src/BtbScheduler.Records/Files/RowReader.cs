namespace BtbScheduler.Records.Files;

/// <summary>
/// Moves through the rows of a table that are not blank. The cells of one row are overwritten by the next.
/// </summary>
/// <param name="name">The name to give in messages.</param>
internal abstract class RowReader(string name) : IDisposable
{
    /// <summary>Exports often put a title and their own details above the table.</summary>
    private const int OpeningRows = 50;

    private char[] letters = new char[1024];
    private (int Start, int Length)[] cells = new (int, int)[64];

    /// <summary>How many of the <see cref="letters"/> the row's cells take up.</summary>
    private int used;

    public long Line { get; protected set; }

    /// <summary>How many cells the row has.</summary>
    public int Count { get; private set; }

    /// <summary>How many of the cells are not empty.</summary>
    public int FilledCount { get; private set; }

    /// <summary>How much of the table has been read, from 0 to 1.</summary>
    public abstract double ShareRead { get; }

    /// <summary>A cell's text, trimmed. It is empty where the row has no such cell.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? letters.AsSpan(cells[column].Start, cells[column].Length) : [];

    public ReadOnlySpan<char> FirstFilled
    {
        get
        {
            int column = 0;
            while (column < Count && cells[column].Length == 0)
            {
                column++;
            }

            return this[column];
        }
    }

    /// <exception cref="BadInputException">The file is damaged, or beyond a limit.</exception>
    public bool Read()
    {
        // A table copied from a chat or a wiki comes inside a code fence.
        do
        {
            Count = 0;
            FilledCount = 0;
            used = 0;
            if (!Fill())
            {
                return false;
            }
        } while (FilledCount == 0 || (Count == 1 && this[0].StartsWith("```")));

        return true;
    }

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public IReadOnlyList<TextRow> ReadOpening()
    {
        List<TextRow> rows = [];
        while (rows.Count < OpeningRows && Read())
        {
            rows.Add(new TextRow(Line, Cells()));
        }

        return rows;
    }

    public abstract void Dispose();

    /// <summary>Sets <see cref="Line"/> and adds the cells of the next row. False at the end.</summary>
    protected abstract bool Fill();

    /// <summary>Gives room to write the next cell in, before <see cref="AddCell"/> is called.</summary>
    protected Span<char> MakeRoom(int length)
    {
        if (used + length > letters.Length)
        {
            Array.Resize(ref letters, 2 * (used + length));
        }

        return letters.AsSpan(used);
    }

    /// <summary>Trims the letters that have just been written, and adds them to the row as a cell.</summary>
    protected void AddCell(int length)
    {
        int start = used;
        int end = used + length;
        while (start < end && IsPadding(letters[start]))
        {
            start++;
        }

        while (end > start && IsPadding(letters[end - 1]))
        {
            end--;
        }

        if (Count == ImportLimits.Columns)
        {
            // A sheet may be formatted far beyond its last value.
            if (start == end)
            {
                return;
            }

            throw BadInputException.At(
                name,
                Line,
                $"this row has more than {ImportLimits.Columns:N0} columns. "
                    + "Check that each record is on a line of its own."
            );
        }

        if (Count == cells.Length)
        {
            Array.Resize(ref cells, 2 * Count);
        }

        cells[Count] = (start, end - start);
        Count++;
        used = end;
        if (end > start)
        {
            FilledCount++;
        }
    }

    private static bool IsPadding(char letter)
    {
        bool isVisibleAscii = letter is > ' ' and <= '~';

        // Fixed-width exports pad with NULs, and files joined end to end have marks in the middle.
        return !isVisibleAscii && (char.IsWhiteSpace(letter) || letter is '\0' or '\x1A' or '\uFEFF' or '\u200B');
    }
}
