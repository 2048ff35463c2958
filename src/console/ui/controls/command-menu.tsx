import { Button, Divider, IconButton, Menu, MenuItem, Tooltip, type IconButtonProps } from '@mui/material';
import { Ellipsis, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement } from 'react';

/** Something that can be done, wherever it is offered: in a menu, a panel or a toolbar. */
export interface Command {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly run: () => void;
  readonly isDangerous?: boolean;
  /** It is worth a button when rows are checked. */
  readonly isBulk?: boolean;
}

/** Lets a list of commands be written with conditions in it. */
export function offered(commands: readonly (Command | false | undefined)[]): Command[] {
  return commands.filter((command) => command !== false && command !== undefined);
}

export interface ScreenPoint {
  readonly left: number;
  readonly top: number;
}

interface CommandMenuProps {
  readonly label: string;
  readonly at: ScreenPoint;
  readonly commands: readonly Command[];
  readonly onClose: () => void;
}

export function CommandMenu({ label, at, commands, onClose }: CommandMenuProps): ReactElement {
  return (
    <Menu
      open
      anchorReference="anchorPosition"
      anchorPosition={at}
      onClose={onClose}
      onClick={(event) => event.stopPropagation()}
      slotProps={{ list: { 'aria-label': label } }}
    >
      {commands.flatMap(({ label: text, icon: Icon, run, isDangerous }, index) => [
        isDangerous && index > 0 && <Divider key="rule" component="li" />,
        <MenuItem
          key={text}
          sx={isDangerous ? { color: 'error.main' } : undefined}
          onClick={() => {
            onClose();
            run();
          }}
        >
          <Icon /> {text}
        </MenuItem>,
      ])}
    </Menu>
  );
}

interface IconActionProps extends Omit<IconButtonProps, 'children'> {
  readonly label: string;
  readonly icon: LucideIcon;
}

export function IconAction({ label, icon: Icon, ...button }: IconActionProps): ReactElement {
  const control = (
    <IconButton aria-label={label} {...button}>
      <Icon />
    </IconButton>
  );
  return button.disabled ? control : <Tooltip title={label}>{control}</Tooltip>;
}

/** The "more" button of a row or a panel. */
export function MoreButton({
  label,
  commands,
}: {
  readonly label: string;
  readonly commands: () => readonly Command[];
}): ReactElement {
  const [at, setAt] = useState<ScreenPoint>();
  return (
    <>
      <IconButton
        aria-label={label}
        aria-haspopup="menu"
        onClick={(event) => {
          event.stopPropagation();
          const { left, bottom } = event.currentTarget.getBoundingClientRect();
          setAt({ left, top: bottom });
        }}
      >
        <Ellipsis />
      </IconButton>
      {at && <CommandMenu label={label} at={at} commands={commands()} onClose={() => setAt(undefined)} />}
    </>
  );
}

export function CommandButtons({ commands }: { readonly commands: readonly Command[] }): ReactElement[] {
  return commands.map(({ label, icon: Icon, run, isDangerous }) => (
    <Button
      key={label}
      variant="outlined"
      color={isDangerous ? 'error' : 'primary'}
      startIcon={<Icon />}
      onClick={run}
    >
      {label}
    </Button>
  ));
}

/** A button in a grid's row, which does not also open the row. */
export function RowButton({
  label,
  icon: Icon,
  loading,
  onClick,
}: {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly loading?: boolean;
  readonly onClick: () => void;
}): ReactElement {
  return (
    <Button
      startIcon={Icon && <Icon />}
      loading={loading}
      onClick={(event) => {
        event.stopPropagation();
        onClick();
      }}
    >
      {label}
    </Button>
  );
}
